// PostgreSQL's results in the shapes that the driver gives.
const TYPE_NAMES = {
  17: 'BLOB',
  19: 'VARCHAR',
  20: 'BIGINT',
  21: 'SMALLINT',
  23: 'INTEGER',
  25: 'CLOB',
  114: 'JSON',
  701: 'FLOAT',
  1042: 'CHAR',
  1043: 'VARCHAR',
  1082: 'DATE',
  1083: 'TIME',
  1114: 'TIMESTAMP',
  1184: 'TIMESTAMP WITH TIME ZONE',
  1186: 'INTERVAL HOUR TO SECOND',
  1700: 'DECIMAL',
};

function sizesOf(name, modifier) {
  if (name === 'DECIMAL' && modifier < 0) return { TypeName: 'NUMBER', Precision: 40 };
  if (name === 'DECIMAL') return { Precision: (modifier - 4) >> 16, Scale: (modifier - 4) & 0xffff };
  if (name.startsWith('TIME')) return { Scale: modifier < 0 ? 6 : modifier };
  return name.endsWith('CHAR') ? { MaxCharacterCount: modifier < 0 ? 128 : modifier - 4 } : {};
}

export async function metadataOf(fields, query) {
  const columns = [];
  for (const { name, tableID, columnID, dataTypeID, dataTypeModifier } of fields) {
    const { rows } = await query(
      `SELECT attnotnull, atttypid = 'dbc.byteint'::regtype, attcollation = 950 FROM pg_attribute
       WHERE attrelid = $1 AND attnum = $2`,
      [tableID, columnID],
    );
    const [notNull, byte, latin] = (rows[0] ?? []).map((value) => value === 't');
    const TypeName = byte ? 'BYTEINT' : TYPE_NAMES[dataTypeID];
    columns.push({
      Name: name,
      Title: name,
      AsClauseName: '',
      TypeName,
      Precision: 0,
      Scale: 0,
      MaxCharacterCount: 0,
      ServerCharsetCode: latin ? 1 : 2,
      MayBeNull: !notNull,
      ...sizesOf(TypeName, dataTypeModifier),
    });
  }
  return columns;
}

/** `exact` is `teradata_values: "false"`. */
export function valueOf(text, { dataTypeID, dataTypeModifier }, exact) {
  const name = TYPE_NAMES[dataTypeID] ?? '';
  if (text === null) return null;
  if (name === 'BIGINT') return BigInt(text);
  if (['SMALLINT', 'INTEGER', 'FLOAT'].includes(name)) return Number(text);
  if (name === 'DECIMAL') return exact ? text.replace(/^(-?)0\./, '$1.') : Number(text);
  if (name === 'BLOB') return new Uint8Array(Buffer.from(text.slice(2), 'hex'));
  if (name === 'CHAR') return text.padEnd(3 * (dataTypeModifier - 4));
  if (name === 'TIMESTAMP' && !exact) return new Date(`${text}Z`);
  if (!name.startsWith('TIME')) return text;
  const { Scale } = sizesOf(name, dataTypeModifier);
  const padded = (_, seconds, fraction = '') =>
    Scale > 0 ? `${seconds}.${fraction.padEnd(Scale, '0')}` : seconds;
  return text.replace(/(\d\d:\d\d:\d\d)(?:\.(\d+))?/, padded);
}
