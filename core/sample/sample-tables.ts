/** A small wholesale business, the same on every machine. */
export const sampleTables = `
CREATE SCHEMA sales;
CREATE SCHEMA staging;
COMMENT ON SCHEMA staging IS 'Empty, to load files into';

CREATE FUNCTION pg_temp.dice(seed bigint, salt text, sides integer) RETURNS integer
  RETURN ('x' || left(md5(salt || seed::text), 7))::bit(28)::integer % sides;
CREATE FUNCTION pg_temp.pick(seed bigint, salt text, VARIADIC choices text[]) RETURNS text
  RETURN choices[1 + pg_temp.dice(seed, salt, cardinality(choices))];

CREATE TABLE sales.customers (
  id integer PRIMARY KEY, name text NOT NULL, segment text NOT NULL, city text NOT NULL,
  country char(2) NOT NULL, postal_code text, credit_limit numeric(12, 2), customer_since date NOT NULL
);
INSERT INTO sales.customers
SELECT n,
       (ARRAY['Amber', 'Birch', 'Cedar', 'Delta', 'Ember', 'Fjord', 'Granite', 'Harbour', 'Indigo', 'Juniper',
              'Kestrel', 'Lantern', 'Meadow', 'Nimbus', 'Orchard', 'Pebble', 'Quartz', 'River', 'Summit',
              'Tundra'])[1 + n * 7 % 20] || ' ' ||
       (ARRAY['Bay', 'Bridge', 'Field', 'Gate', 'Hill', 'Lane', 'Park', 'Point', 'Square', 'Yard'])
         [1 + (n / 20 + n) % 10] || ' ' ||
       (ARRAY['Bakery', 'Café', 'Hotel', 'Market', 'Catering'])[1 + (n / 200 + n) % 5],
       pg_temp.pick(n, 'segment', 'small', 'small', 'small', 'medium', 'medium', 'chain'),
       split_part(place, '/', 1), split_part(place, '/', 2),
       split_part(place, '/', 3) || lpad(pg_temp.dice(n, 'postal', 100)::text, 2, '0'),
       nullif(pg_temp.dice(n, 'credit', 12), 0) * 2500,
       date '2018-01-01' + pg_temp.dice(n, 'since', 2190)
FROM generate_series(1, 1000) AS n,
     pg_temp.pick(n, 'place', 'Berlin/DE/101', 'Dresden/DE/010', 'München/DE/803', 'Lyon/FR/690',
                  'Milano/IT/201', 'Boston/US/021', 'Москва/RU/1010', 'Казань/RU/4200', 'Алматы/KZ/0500') AS place;

CREATE TABLE sales.products (
  sku text PRIMARY KEY, name text NOT NULL, category text NOT NULL, price numeric(8, 2) NOT NULL,
  in_stock boolean NOT NULL, attributes jsonb
);
INSERT INTO sales.products
SELECT 'P-' || lpad((row_number() OVER (ORDER BY name, grams))::text, 4, '0'),
       name || ', ' || grams || ' g', category, round(per_kilo * grams / 1000 + 0.9, 1) - 0.01,
       pg_temp.dice(grams, name, 9) > 0,
       jsonb_build_object('grams', grams, 'organic', pg_temp.dice(0, name, 3) = 0)
FROM (VALUES ('Espresso beans', 'Coffee', 24.0), ('Filter roast', 'Coffee', 28.5), ('Decaf blend', 'Coffee', 26.0),
             ('Earl Grey', 'Tea', 38.0), ('Sencha', 'Tea', 64.0), ('Rooibos', 'Tea', 29.0),
             ('Dark chocolate', 'Sweets', 19.5), ('Plum jam', 'Sweets', 9.8), ('Linden honey', 'Sweets', 16.4),
             ('Almonds', 'Nuts', 17.2), ('Hazelnuts', 'Nuts', 21.0), ('Walnuts', 'Nuts', 15.6),
             ('Cinnamon', 'Spices', 22.0), ('Cardamom', 'Spices', 71.0), ('Black pepper', 'Spices', 27.5))
       AS goods (name, category, per_kilo),
     unnest(ARRAY[100, 250, 500, 1000]) AS grams;

CREATE TABLE sales.orders (
  id bigint NOT NULL, customer_id integer NOT NULL, sku text NOT NULL, ordered_at timestamp NOT NULL,
  ship_date date, quantity integer NOT NULL, amount numeric(12, 2) NOT NULL, status text NOT NULL, note text
);
INSERT INTO sales.orders
SELECT n, 1 + pg_temp.dice(n, 'customer', 1000), sku, ordered_at,
       CASE WHEN status IN ('delivered', 'returned') THEN ordered_at::date + 1 + n % 4 END,
       quantity, quantity * price, status,
       CASE pg_temp.dice(n, 'note', 30) WHEN 0 THEN 'Deliver before 9:00' WHEN 1 THEN 'Gate "B", ring twice'
                                        WHEN 2 THEN 'Позвонить за час' END
FROM (SELECT n, 'P-' || lpad((1 + pg_temp.dice(n, 'sku', 60))::text, 4, '0') AS sku,
             timestamp '2024-01-01' + (n * 1260 + pg_temp.dice(n, 'time', 1260)) * interval '1 second' AS ordered_at,
             1 + pg_temp.dice(n, 'quantity', 48) AS quantity,
             CASE WHEN n > 49800 THEN 'new' WHEN n % 41 = 0 THEN 'cancelled' WHEN n % 67 = 0 THEN 'returned'
                  ELSE 'delivered' END AS status
      FROM generate_series(1, 50000) AS n) AS drawn
JOIN sales.products USING (sku)
ORDER BY n;
ALTER TABLE sales.orders ADD PRIMARY KEY (id);

CREATE VIEW sales.monthly_revenue AS
SELECT date_trunc('month', ordered_at)::date AS month, category, count(*) AS orders, sum(amount) AS revenue
FROM sales.orders JOIN sales.products USING (sku)
WHERE status = 'delivered'
GROUP BY 1, 2;

ANALYZE sales.customers, sales.products, sales.orders;
`;
