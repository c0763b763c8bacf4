-- As much of Teradata's dictionary and functions as Plumline asks for. The system has four AMPs.
CREATE SCHEMA dbc;
CREATE DOMAIN dbc.byteint AS smallint;
CREATE FUNCTION dbc.hashamp() RETURNS int LANGUAGE sql AS 'SELECT 3';
CREATE FUNCTION dbc.hashamp(int) RETURNS int LANGUAGE sql AS 'SELECT $1 % 4';
CREATE FUNCTION dbc.hashbucket(int) RETURNS int LANGUAGE sql AS 'SELECT $1 & 1048575';

CREATE VIEW dbc.databasesv AS
SELECT oid, nspname::text COLLATE "default" AS databasename FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema)';

CREATE VIEW dbc.tablesv AS
SELECT c.oid, databasename, relname::text COLLATE "default" AS tablename,
       CASE WHEN relkind = 'v' THEN 'V' WHEN relhasindex THEN 'T' ELSE 'O' END::char(1) AS tablekind
FROM pg_class c JOIN dbc.databasesv d ON d.oid = relnamespace WHERE relkind IN ('r', 'v');

CREATE VIEW dbc.columnsv AS
SELECT databasename, tablename, attname::text AS columnname, pg_get_expr(adbin, adrelid) AS defaultvalue,
       CASE attidentity WHEN 'a' THEN 'GA' WHEN 'd' THEN 'GD' END::char(2) AS idcoltype
FROM dbc.tablesv t JOIN pg_attribute ON attrelid = t.oid AND attnum > 0
LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum;

CREATE VIEW dbc.indicesv AS
SELECT databasename, tablename, dense_rank() OVER (PARTITION BY t.oid ORDER BY indexrelid)::smallint AS indexnumber,
       CASE WHEN indisprimary THEN 'K' ELSE 'P' END::char(1) AS indextype,
       CASE WHEN indisunique THEN 'Y' ELSE 'N' END::char(1) AS uniqueflag,
       attname::text AS columnname, place AS columnposition
FROM dbc.tablesv t JOIN pg_index ON indrelid = t.oid
CROSS JOIN unnest(indkey) WITH ORDINALITY AS k (number, place)
JOIN pg_attribute ON attrelid = t.oid AND attnum = number;

CREATE VIEW dbc.tablesizev AS
SELECT databasename, tablename, pg_relation_size(oid)::float8 AS currentperm FROM dbc.tablesv;

CREATE VIEW dbc.statsv AS
SELECT databasename, tablename, reltuples::float8 AS rowcount
FROM dbc.tablesv JOIN pg_class USING (oid) WHERE reltuples >= 0;
