SELECT POINT '(1 2)', Line '(0 0,' /* in pieces */ ' 1 1)', geomline 'EMPTY', gmpolygon 'empty', point 'POINT(1 2)', mpoint "(1 2)", hex(x'01' '02'
  '03');
--> POINT(1 2) | LINESTRING(0 0,1 1) | MULTILINESTRING EMPTY | MULTIPOLYGON EMPTY | POINT(1 2) | MULTIPOINT((1 2)) | 010203

SELECT point '(1 2';
--? Malformed WKT input in a point literal

SELECT point 'EMPTY';
--? empty point

-- Names that only look like the dialect stay names, beside the real thing.
SELECT point, text::text, t.line, point '(1 2)' AS polygon, "a::int8 point 'x'" FROM VALUES (1, 'é😀', 2) AS t(point, text, line);
--> 1 | é😀 | 2 | POINT(1 2) | a::int8 point 'x'

SELECT tp '1h 30min' = INTERVAL 90 MINUTES, tp '-1.5d' = INTERVAL -36 HOURS, timeperiod '1w250ms' = INTERVAL '7 00:00:00.25' DAY TO SECOND, tp '-1h 30min' = -tp '+90 min',
  3600::timeperiod = tp '1h', 1.5D::tp = tp '1500ms', ('2' || 's')::tp = tp '2s', tp '2min'::int64, TRY_CAST('soon' AS tp);
--> true | true | true | true | true | true | true | 120 | NULL

SELECT tp '1 month';
--? Malformed time period

SELECT tp '99999999999w';
--? longer than an interval can be

SELECT CAST(257 AS int8), 65537::i16, CAST(4294967297 AS int32), (-129)::i8, TRY_CAST(257 AS i8), '12'::int64::float32, CAST(array(257) AS array<int8>), 1::bool, TRY_CAST('x' AS int64);
--> 1 | 1 | 1 | 127 | 1 | 12 | [1] | true | NULL

DESCRIBE QUERY SELECT 1::int8 a, 1::i16 b, 1::int32 c, NULL::i64 d, 1::f32 e, 1::float64 f, 1::text g, SIGN(1.5) h, signum(1) i;
--> a | tinyint | NULL
--> b | smallint | NULL
--> c | int | NULL
--> d | bigint | NULL
--> e | float | NULL
--> f | double | NULL
--> g | string | NULL
--> h | bigint | NULL
--> i | double | NULL

SELECT CAST(257 AS tinyint), 1::int8;
--! CAST_OVERFLOW

SELECT 1::int128;
--? UNSUPPORTED_DATATYPE

SELECT point '(1 2)' FROM range(1) WHERE (;
--? PARSE_SYNTAX_ERROR

SELECT IF(false, 1), IF(NULL, 1, true, 2), IF(false, 1, false, 2, 3.5), IFNOTNULL(point '(1 2)', 'x'), MAXIMUM(1), MINIMUM(2, 1.5), SIGN(double('NaN')), SIGN(NULL);
--> NULL | 2 | 3.5 | x | 1 | 1.5 | NULL | NULL

-- IF is lazy.
SELECT IF(id = 0, point '(0 0)', id = 1, point '(1 1)', ST_PointFromText('broken')), IF(id < 5, 1, 1 / (id - id) > 0, 2) FROM range(2);
--> POINT(0 0) | 1
--> POINT(1 1) | 1

SELECT IF(true);
--? IF takes at least a condition and a value
