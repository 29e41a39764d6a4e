-- The values of MSQL's manual.
SELECT LBOUND(i32range '[10, 20]'), RBOUND(ri32 '[10, 20]'), LBOUND(rint32 '[20, 10]'), RBOUND(int32range '[20,10]'), RSPAN(RANGE(20, 10)), RNORMALIZE(RANGE(20, 10));
--> 10 | 20 | 10 | 20 | -10 | [10, 20]

SELECT REXPAND(RANGE(10, 20), 5), REXPAND(RANGE(20, 10), 5), REXPAND(RANGE(0, 10), -10), REXPAND(RANGE(1, 2), 0.5);
--> [5, 25] | [25, 5] | [10, 0] | [0.5, 2.5]

SELECT RDISTANCE(RANGE(0, 10), RANGE(30, 40)), RANGE(40, 20) <-> RANGE(-10, -30), RANGE(0, 10) <-> RANGE(10, 5), 3 <-> 1, @i8range '[-100, 100]';
--> 20 | -30 | 0 | -2 | 200

-- A numeric range holds both ends, and a range of time leaves out its end, whichever way it runs.
SELECT 20 <@ RANGE(10, 20), RANGE(10, 20) && RANGE(20, 30), RANGE(20, 10) @> RANGE(10, 20), RANGE(5, 5) @> 5, 21 && RANGE(10, 20);
--> true | true | true | true | false

SELECT r[0] <@ r, r[1] <@ r, r && RANGE(r[1], epoch '2027-01-01'), r <@ r, RANGE(r[0], r[0]) @> r[0], RANGE(r[0], r[0]) && r, r[0] <@ RANGE(r[1], r[0]), r[1] <@ RANGE(r[1], r[0])
FROM VALUES (epochrange '[2026-03-01, 2026-03-08]') AS t(r);
--> true | false | false | true | true | true | false | true

SELECT '2026-03-02' <@ r, date '2026-03-02' <@ r, RANGE(date '2026-03-02', date '2026-03-04') <@ r, @r = tp '1w', @@RANGE(r[1], r[0]) = tp '1w', (r <-> epoch '2026-03-09') = tp '1d'
FROM VALUES (runixepoch '[2026-03-01, 2026-03-08)') AS t(r);
--> true | true | true | true | true | true

SELECT RANGE(1, NULL) && 0, NOT (0 <@ RANGE(1, NULL)), NULL <@ RANGE(1, 2), LBOUND(RANGE(NULL, 2)), @NULL::i32range, REXPAND(RANGE(1, 2), NULL), RANGE(1, 2) <-> NULL, RNORMALIZE(NULL);
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

-- The infix operators bind looser than + and tighter than =. The prefix ones bind like a minus sign.
SELECT 1 + 1 <-> 2 * 3 = 4, @-3 + 1, -@-3, @@-2, @array(RANGE(1, 5))[0], 1<->3<->10, 2<@RANGE(1,3)AND true, @-2.5::int8, 5 ^ 1, ~1, '<@ && @';
--> true | 4 | -3 | 2 | 4 | 8 | true | 2 | 4 | -2 | <@ && @

SELECT @g = ST_Length(g), @@p = ST_Area(p), (g <-> point '(9 9)') = ST_Distance(g, point '(9 9)'), g && point '(4 0)', g && point '(5 0)', g <@ p, p @> point '(0 4)', p <@ g
FROM VALUES (line '(0 0, 4 4)', ST_MakeEnvelope(0, 0, 4, 4)) AS t(g, p);
--> true | true | true | true | false | true | true | false

SELECT gline '(179 0, -179 1)' && gpoint '(180 0.1)', gline '(179 0, -179 1)' && gpoint '(0 0.5)', gline '(-60 50, 60 50)' && gpoint '(0 60)', gline 'EMPTY' && gpoint '(0 0)';
--> true | false | true | false

SELECT '[1, 2]'::f64range, TRY_CAST('1 to 2' AS i32range), array(1, 2)::i64range, unix_seconds(86400::epoch), f32range '[0.1, 2]'[0] = 0.1f;
--> [1.0, 2.0] | NULL | [1, 2] | 86400 | true

SET TIME ZONE 'Europe/Zagreb';
--> spark.sql.session.timeZone | Europe/Zagreb

-- On this day the clocks go forward. Spans count the time that has passed.
SELECT unix_seconds(epoch '1970-01-02'), unix_seconds(tsrange '[1970-01-02, 1970-01-03]'[0]), unix_seconds('[1970-01-02, 1970-01-03]'::epochrange[0]),
  @rtimestamp '[2026-03-29, 2026-03-30]' = tp '23h', @REXPAND(epochrange '[2026-03-29, 2026-03-29]', tp '1d') = tp '48h';
--> 86400 | 82800 | 86400 | true | true

SELECT i32range '[1, 2)';
--? Malformed range

SELECT i8range '[1, 300]';
--? '300' is no TINYINT

SELECT epoch 'soon';
--? Malformed time

SELECT 5 <@ epochrange '[2026-03-01, 2026-03-08]';
--? The operator <@ cannot take (int, array<timestamp>)

SELECT REXPAND(epochrange '[2026-03-01, 2026-03-08]', 5);
--? tp '1h'

SELECT rand() <@ RANGE(0, 1);
--? cannot be random

SELECT LBOUND(sequence(1, 3));
--! A range is an array of two

SELECT 1 <@ RANGE(0, 1) FROM WHERE x y z;
--? PARSE_SYNTAX_ERROR
--? 1 <@ RANGE(0, 1)

SELECT 1 @ 2;
--? PARSE_SYNTAX_ERROR
