-- A van drives 0.01 degrees of the equator, which are 1,113.19 m, stands for ten minutes, drives on, and falls silent for an
-- hour. Its rows are out of order, and some are repeated, NULL or empty. The van b has one ping.
CREATE TEMPORARY VIEW pings AS
SELECT id, timestamp_seconds(t) AS time, IF(lon < 0, 'POINT EMPTY'::anygeography, ST_GeogPoint(lon, 0)) AS point, 'unused' AS note
FROM VALUES ('a', 720, 0.02), ('a', 0, 0), ('a', 60, 0.01), ('a', 660, 0.01), ('a', 60, 0.01), ('a', 4320, 0.05), ('a', 4380, 0.06),
  ('a', 30, NULL), ('a', 40, -1), ('a', NULL, 9), (NULL, 1, 9), (NULL, 2, 8), ('b', 5, 0.003) AS v(id, t, lon);

CREATE TEMPORARY VIEW zones AS
SELECT * FROM VALUES (1, ST_MakeEnvelope(0.002, -1, 0.004, 1, 4326)), (2, ST_MakeEnvelope(0.015, -1, 0.07, 1, 4326)),
  (3, NULL), (4, gpolygon 'EMPTY'), (NULL, ST_MakeEnvelope(-1, -1, 1, 1, 4326)) AS v(id, geometry);

SELECT id, state, unix_seconds(start_time), unix_seconds(end_time), round(metres), point, track
FROM track_episodes('pings', 50, tp '5min') ORDER BY start_time;
--> a | moving | 0 | 60 | 1113.0 | POINT(0 0) | LINESTRING M(0 0 0,0.01 0 60)
--> a | stopped | 60 | 660 | 0.0 | POINT(0.01 0) | NULL
--> a | moving | 660 | 720 | 1113.0 | POINT(0.01 0) | LINESTRING M(0.01 0 660,0.02 0 720)
--> a | silent | 720 | 4320 | 3340.0 | POINT(0.02 0) | NULL
--> a | moving | 4320 | 4380 | 1113.0 | POINT(0.05 0) | LINESTRING M(0.05 0 4320,0.06 0 4380)

-- The first visit lies between two pings. The silence ends the second, and the last ping ends the third.
SELECT id, zone_id, event, unix_seconds(time), point FROM track_visits('pings', 'zones') ORDER BY time;
--> a | 1 | enter | 12 | POINT(0.002 0)
--> a | 1 | exit | 24 | POINT(0.004 0)
--> a | 2 | enter | 690 | POINT(0.015 0)
--> a | 2 | exit | 720 | POINT(0.02 0)
--> a | 2 | enter | 4320 | POINT(0.05 0)
--> a | 2 | exit | 4380 | POINT(0.06 0)

-- With a longer max_gap there is no silence. Arguments may have names, and tables may be queries.
SELECT (SELECT count(*) FROM track_episodes('`pings`', period => INTERVAL 5 MINUTES, MAX_GAP => make_dt_interval(0, 2), metres => 25 * 2)),
  (SELECT count(*) FROM loxo_track_visits(TABLE(pings), TABLE(SELECT * FROM zones WHERE id = 2), tp '2h')),
  (SELECT count(*) FROM track_visits('pings', TABLE(SELECT * FROM zones WHERE id > 2))),
  (SELECT count(*) FROM track_visits('pings', TABLE(SELECT * FROM zones LIMIT 0))),
  (SELECT count(*) FROM track_episodes(TABLE(SELECT * FROM pings LIMIT 0), 50, tp '5min'));
--> 3 | 2 | 0 | 0 | 0

-- A common table expression hides the view of its name, but not within itself. The result can be joined with itself.
WITH pings AS (SELECT * FROM pings WHERE time < timestamp_seconds(1000)),
  episodes AS (SELECT * FROM track_episodes('PINGS', 50, tp '5min'))
SELECT a.state, b.state FROM episodes a JOIN episodes b ON a.end_time = b.start_time ORDER BY a.end_time;
--> moving | stopped
--> stopped | moving

-- Ids keep their types, and the other families become geography. EPSG:3857 has 111,319.49 m for a degree of the equator.
WITH p AS (SELECT struct(id AS fleet, 7 AS van) AS ID, time::timestamp_ntz AS time, ST_ToGeom(point) AS point FROM pings),
  z AS (SELECT array('x', 'y') AS id, ST_MakeEnvelope(222.63898, -99, 445.27796, 99, 3857) AS geometry)
SELECT id, zone_id, event, round(ST_X(point), 5) FROM track_visits('p', zones => 'z') ORDER BY time;
--> {a, 7} | [x, y] | enter | 0.002
--> {a, 7} | [x, y] | exit | 0.004

-- Zones across longitude 180 and around a pole. Between its pings at latitude 60, the third arc passes 63.4.
-- The rows of one id are one zone, so the border at longitude 180 is no event.
WITH p AS (
    SELECT id, timestamp_seconds(t) AS time, ST_GeogPoint(lon, lat)::anygeography AS point
    FROM VALUES (1, 0, 179, 0), (1, 100, -179, 0), (2, 0, 0, 88), (2, 100, 180, 88), (3, 0, -30, 60), (3, 100, 30, 60) AS v(id, t, lon, lat)),
  z AS (
    SELECT id, wkt::anygeography AS geometry FROM VALUES
      ('across', 'POLYGON((179.5 -1, -179.5 -1, -179.5 1, 179.5 1, 179.5 -1))'),
      ('halves', 'POLYGON((179.8 -1, 180 -1, 180 1, 179.8 1, 179.8 -1))'),
      ('halves', 'MULTIPOLYGON(((-180 -1, -179.8 -1, -179.8 1, -180 1, -180 -1)))'),
      ('pole', 'POLYGON((0 89, 90 89, 180 89, -90 89, 0 89))'),
      ('north', 'POLYGON((-1 63, 1 63, 1 64, -1 64, -1 63))'),
      ('between', 'POLYGON((-1 59, 1 59, 1 61, -1 61, -1 59))') AS v(id, wkt))
SELECT id, zone_id, sort_array(collect_list(round(time::double))) FROM track_visits('p', 'z') GROUP BY ALL ORDER BY ALL;
--> 1 | across | [25.0, 75.0]
--> 1 | halves | [40.0, 60.0]
--> 2 | pole | [25.0, 75.0]
--> 3 | north | [48.0, 52.0]

SELECT * FROM track_episodes('nowhere', 50, tp '5min');
--? TABLE_OR_VIEW_NOT_FOUND

SELECT * FROM track_episodes('zones', 50, tp '5min');
--? The pings of track_episodes need one column named time, and have the columns id, geometry

SELECT * FROM track_visits('pings', 'pings');
--? The zones of track_visits need one column named geometry

SELECT * FROM track_episodes(TABLE(SELECT id, 5 AS time, point FROM pings), 50, tp '5min');
--? The column time of the pings of track_episodes must be a timestamp, and is int

SELECT * FROM track_episodes(TABLE(SELECT id, time, note AS point FROM pings), 50, tp '5min');
--? must be a point, and is string

SELECT * FROM track_episodes(TABLE(SELECT map(id, 1) AS id, time, point FROM pings), 50, tp '5min');
--? must be of a type that can be sorted

SELECT * FROM track_visits('pings', TABLE(SELECT id, point::gpoint AS geometry FROM pings));
--? must be a polygon or a multipolygon, and is geogpoint

SELECT * FROM track_visits('pings', TABLE(SELECT 'depot' AS id, 'POINT(1 2)'::anygeography AS geometry));
--! the zone 'depot' is a Point, and must be a polygon

SELECT * FROM track_episodes(TABLE(SELECT id, time, 'LINESTRING(0 0, 1 1)'::anygeography AS point FROM pings), 50, tp '5min');
--! the column point holds a LineString

SELECT * FROM track_episodes(TABLE(SELECT 1 AS id, timestamp_seconds(id) AS time, ST_Point(15.98 + id, 45.81) AS point FROM range(3)), 50, tp '5min');
--! seems to hold longitudes and latitudes, and reaches track_episodes

SELECT * FROM track_visits('pings', TABLE(SELECT 1 AS id, ST_MakeEnvelope(15.9, 45.7, 16.1, 45.9) AS geometry));
--! seems to hold longitudes and latitudes, and reaches track_visits

SELECT * FROM track_episodes('pings', -1, tp '5min');
--? The argument metres of track_episodes must be a constant number that is not negative

SELECT * FROM track_episodes('pings', rand(), tp '5min');
--? must be a constant number

SELECT * FROM track_episodes('pings', 50, 300);
--? The argument period of track_episodes must be a constant period that is positive

SELECT * FROM track_visits('pings', 'zones', -INTERVAL 1 MINUTE);
--? The argument max_gap of track_visits must be a constant period that is positive

SELECT * FROM track_visits('pings', NULL);
--? must be the name of a table or a view in quotes

SELECT * FROM track_visits('pings');
--? lacks the argument zones

SELECT * FROM track_visits('pings', 'zones', gap => tp '1h');
--? has the unknown argument gap

SELECT * FROM track_visits(zones => 'zones', pings => TABLE(pings) PARTITION BY id);
--? Drop the clauses after TABLE
