export const AWKWARD_COLUMNS = `id integer, note text, big bigint, exact numeric, ratio double precision, small real, bytes bytea,
  list text[], document json, span interval, moment timestamp, zoned timestamptz, day date, flag boolean`;

const texts = [
  `''`,
  `E'tab\\there'`,
  `E'one\\r\\ntwo\\rthree\\n'`,
  `E'D:\\\\out\\\\'`,
  `E'\\\\.'`,
  `E'\\n\\\\.\\n'`,
  `E'\\\\N'`,
  `'NULL'`,
  `' "quoted", it''s; padded '`,
  `E'Привет 😀 \\b\\f\\x0b\\x1a'`,
  `repeat('три МБ, ', 250000)`,
];

/** What is most often lost or changed on the way. */
export const AWKWARD_ROWS = `
  SELECT 1, NULL::text, NULL::bigint, NULL::numeric, NULL::float8, NULL::real, NULL::bytea, NULL::text[], NULL::json,
         NULL::interval, NULL::timestamp, NULL::timestamptz, NULL::date, NULL::boolean
  UNION ALL SELECT 2, 'a', 9223372036854775807, 123456789012345678901234567890.123456789012345678901234567890,
         0.1::float8 + 0.2::float8, 1.17549435e-38, '\\x00ff5c0a0d', ARRAY['a,b', NULL, '', 'say "x"', E'back\\\\slash'],
         '{"a": [1, 2.50, "x\\ny"], "b": null}', '1 year -2 mons 3 days -04:05:06.000007', '2024-03-31 02:30:00.000417',
         '2024-10-27 02:30:00.999999+05:45', '0044-03-15 BC', true
  UNION ALL SELECT 3, 'b', -9223372036854775808, 'NaN', 'NaN', '-Infinity', '', '{}', '""', '0', 'infinity', '-infinity', 'infinity', false
  UNION ALL SELECT 4, 'c', 9007199254740993, -0.000000000000000000000000000010, '-0', 3.4028235e38, NULL, '{{a,b},{c,d}}', 'null',
         '-178000000 years', '294276-12-31 23:59:59.999999', '1900-01-01 00:00:00+02:30:17', '5874897-12-31', NULL
  ${texts
    .map(
      (text, index) =>
        `UNION ALL SELECT ${index + 5}, ${text}, ${index}, 1.10, 4.9406564584124654e-324${', NULL'.repeat(9)}`,
    )
    .join('\n')}`;
