import pg from 'pg';
import { SEGMENTS } from './segments';
import type { Upstream } from './upstream';

const QUOTED = /(\b[Ee]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|\$\$.*?\$\$|--[^\n]*|\/\*.*?\*\/)/s;
const NAME = String.raw`(?:(?:"[^"]*")+|[\p{L}\d_]+)`;
const DISTRIBUTED = new RegExp(
  String.raw`\sDISTRIBUTED (RANDOMLY|REPLICATED|BY \((?:${NAME}|[, ])+\))\s*$`,
  'iu',
);
const STORAGE = /\sWITH \(append(?:only|optimized)[^)]*\)/i;
const CREATED = new RegExp(
  String.raw`^CREATE (?:\w+ )?TABLE (?:IF NOT EXISTS )?(${NAME}(?:\.${NAME})?)`,
  'iu',
);
const ROLE = new RegExp(String.raw`^(?:CREATE|ALTER) (?:ROLE|USER) (${NAME})`, 'iu');
const GRANT = /\s(NO)?CREATEEXTTABLE\s*\(\s*type\s*=\s*'(r|w)[^)]*\)/gi;

/** Changes the SQL, but not its literals, quoted names and comments. */
function inCode(sql: string, change: (code: string) => string) {
  return sql
    .split(QUOTED)
    .map((part, index) => (index % 2 ? part : change(part)))
    .join('');
}

export function statementsOf(sql: string) {
  const statements = inCode(sql, (code) => code.replaceAll(';', '\0')).split('\0');
  return statements.map((statement) => statement.trim()).filter(Boolean);
}

export const withoutDistribution = (statement: string) => statement.replace(DISTRIBUTED, '');

/** What Greenplum's catalog holds beyond PostgreSQL's. It lives in memory, and is spliced into queries. */
export class Catalog {
  /** Rows of gp_distribution_policy. Those of dropped tables match nothing, since an oid is not used again. */
  readonly #policies = [`(0::oid, 'p', '', '')`];
  readonly #grants = { r: new Set<string>(), w: new Set<string>() };

  translate(sql: string) {
    return inCode(sql, (code) =>
      code
        .replace(/\bversion\(\)/g, `(version() || ' (Greenplum Database 7.0.0 stand-in)')`)
        .replace(/\bgp_segment_id\b/g, `((ctid::text::point)[1]::int % ${SEGMENTS})`)
        .replace(/\b(?:\w+\.)?rolcreate(r|w)extgpfd\b/g, (_, right) => {
          return `(rolname = ANY (ARRAY[${[...this.#grants[right]]}]::text[]))`;
        })
        .replace(
          /\bgp_segment_configuration\b/g,
          `(SELECT content, 'p' AS role, 'localhost' AS hostname, '127.0.0.1' AS address
            FROM generate_series(-1, ${SEGMENTS - 1}) content)`,
        )
        .replace(
          /\bgp_distribution_policy\b/g,
          `(SELECT oid AS localoid, coalesce(kind, 'p') AS policytype, ${SEGMENTS} AS numsegments, distkey, distclass
            FROM pg_class LEFT JOIN (VALUES ${this.#policies}) AS made (oid, kind, distkey, distclass) USING (oid)
            WHERE relkind IN ('r', 'p', 'm'))`,
        ),
    );
  }

  /** Runs a statement less its Greenplum clauses, and remembers what they said. */
  async run(statement: string, upstream: Upstream, run: (sql: string) => Promise<unknown>) {
    const table = CREATED.exec(statement)?.[1];
    const role = ROLE.exec(statement)?.[1];
    if (table) await run(withoutDistribution(statement).replace(STORAGE, ''));
    else await run(role ? statement.replace(GRANT, '') : statement);

    for (const [, revoked, right] of role ? statement.matchAll(GRANT) : []) {
      this.#grants[right][revoked ? 'delete' : 'add'](`(parse_ident(${pg.escapeLiteral(role!)}))[1]`);
    }
    const distribution = DISTRIBUTED.exec(statement)?.[1];
    if (table && distribution) this.#policies.push(await upstream.value(policySql(table, distribution)));
  }
}

function policySql(table: string, distribution: string) {
  const oid = `${pg.escapeLiteral(table)}::regclass::oid`;
  const names = distribution.match(new RegExp(NAME, 'gu'))!.slice(1).map(pg.escapeLiteral);
  return `SELECT format('(%s::oid, %L, %L, %L)', ${oid}, '${/^REPLICATED/i.test(distribution) ? 'r' : 'p'}',
                        string_agg(attnum::text, ' ' ORDER BY place), string_agg(o.oid::text, ' ' ORDER BY place))
          FROM unnest(ARRAY[${names}]::text[]) WITH ORDINALITY AS key (name, place)
          JOIN pg_attribute ON attrelid = ${oid} AND attname = (parse_ident(name))[1]
          LEFT JOIN pg_opclass o ON opcdefault AND opcmethod = (SELECT oid FROM pg_am WHERE amname = 'hash')
            AND opcintype = CASE atttypid WHEN 'varchar'::regtype THEN 'text'::regtype::oid ELSE atttypid END`;
}
