// Teradata's SQL as PostgreSQL's. What only PostgreSQL would take is refused, as Teradata would refuse it.
const QUOTED = /'[^']*'|(?:"[^"]*")+|--[^\n]*|\/\*[^]*?\*\//g;
const PREPARE = '{fn teradata_rpo(S)}{fn teradata_fake_result_sets}';
const INDEX = String.raw`(?:NO PRIMARY INDEX|(UNIQUE )?PRIMARY INDEX (\(.*\)))`;

const FOREIGN = /\bLIMIT\b|::|\b(TRUE|FALSE|BOOLEAN|TEXT|TIMESTAMPTZ|ILIKE|TRUNCATE)\b|\bIF (NOT )?EXISTS\b/i;
const SORTED_SUBQUERY = /FROM \(\s*SELECT (?!TOP)[^()]*ORDER BY|FROM \(\s*WITH\b/i;

const indexOn = (table, unique = '', columns) =>
  columns ? `; CREATE ${unique}INDEX ON ${table} ${columns}` : '';

const RULES = [
  [/\{fn teradata_parameter\([^}]*\)\}/g, ''],
  [/^SET SESSION CHARACTER SET UNICODE PASS THROUGH ON$/, 'SELECT'],
  [/^SELECT DATABASE$/, 'SELECT current_schema'],
  [/^SEL /, 'SELECT '],
  [/^SELECT TOP (\d+) ([^]*)$/, 'SELECT $2\nLIMIT $1'],
  [/ MOD /g, ' % '],
  [/HASHROW\(([^()]*)\)/g, 'hashtext(ROW($1)::text)'],
  [/AS DATE FORMAT \S+?\)/g, 'AS DATE)'],
  [/([^\s(]+) (\w+\(\d+\)) CHARACTER SET LATIN/g, `$1 $2 COLLATE "C" CHECK ($1 ~ '^[\\u0001-\\u00ff]*$$')`],
  [/ CHARACTER SET UNICODE/g, ''],
  [/\bNUMBER\b/g, 'numeric'],
  [/\bCLOB\b/g, 'text'],
  [/\b(BLOB|VARBYTE\(\d+\))/g, 'bytea'],
  [/^CREATE MULTISET VOLATILE TABLE (.*) NO PRIMARY INDEX/, 'CREATE TEMPORARY TABLE $1'],
  [
    new RegExp(String.raw`^CREATE MULTISET TABLE (\S+) AS (\S+) WITH DATA ${INDEX}$`),
    (_, table, model, ...index) =>
      `CREATE TABLE ${table} (LIKE ${model}); INSERT INTO ${table} TABLE ${model}${indexOn(table, ...index)}`,
  ],
  [
    new RegExp(String.raw`^CREATE MULTISET TABLE (\S+) (\([^]*\))\s+${INDEX}$`),
    (_, table, columns, ...index) => `CREATE TABLE ${table} ${columns}${indexOn(table, ...index)}`,
  ],
  [/^RENAME TABLE (\S+) TO \S+\.(\S+)$/, 'ALTER TABLE $1 RENAME TO $2'],
  [/^(DELETE FROM \S+) ALL$/, '$1'],
  [/^UPDATE t FROM (\S+ AS t), (\S+ AS s) (SET .*) (WHERE .*)$/, 'UPDATE $1 $3 FROM $2 $4'],
];

export const refusal = (number, message) => Object.assign(new Error(message), { number });

export function translate(request) {
  const prepareOnly = request.startsWith(PREPARE);
  const quoted = [];
  const masked = request
    .slice(prepareOnly ? PREPARE.length : 0)
    .replace(QUOTED, (found) => `«${quoted.push(found) - 1}»`);
  const [foreign] = FOREIGN.exec(masked) ?? SORTED_SUBQUERY.exec(masked) ?? [];
  if (foreign) throw refusal(3706, `Syntax error at ${foreign}.`);

  let markers = 0;
  const text = RULES.reduce((sql, [pattern, replacement]) => sql.replace(pattern, replacement), masked)
    .replace(/\?/g, () => `$${++markers}`)
    .replace(/TIMESTAMP (?=«(\d+)»)/g, (word, index) =>
      /[+-]\d\d:\d\d'$/.test(quoted[index]) ? 'TIMESTAMPTZ ' : word,
    )
    .replace(/«(\d+)»/g, (_, index) => quoted[index]);
  return { text, prepareOnly, ddl: /^(CREATE|DROP|RENAME|SET SESSION)\b/.test(masked) };
}
