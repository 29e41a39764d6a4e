-- Along the equator, where a thousandth of a degree is 111.3195 m. The van drives for two minutes, is silent for an hour,
-- drives for a minute, sleeps for an hour and wakes 167 m further on, and drives for two minutes.
CREATE OR REPLACE TEMP VIEW van AS SELECT id, track '(0 0 0, 0.01 0 60, 0.02 0 120, 0.1 0 3720, 0.11 0 3780, 0.1115 0 7380, 0.12 0 7440, 0.13 0 7500)' AS t FROM range(1);

SELECT state, unix_seconds(start_time), unix_seconds(end_time), round(metres), point, track FROM van LATERAL VIEW inline(ST_Episodes(t, 50, tp '5min')) e;
--> moving | 0 | 120 | 2226.0 | POINT(0 0) | LINESTRING M(0 0 0,0.01 0 60,0.02 0 120)
--> silent | 120 | 3720 | 8906.0 | POINT(0.02 0) | NULL
--> moving | 3720 | 3780 | 1113.0 | POINT(0.1 0) | LINESTRING M(0.1 0 3720,0.11 0 3780)
--> stopped | 3780 | 7380 | 0.0 | POINT(0.11 0) | NULL
--> moving | 7380 | 7500 | 2059.0 | POINT(0.1115 0) | LINESTRING M(0.1115 0 7380,0.12 0 7440,0.13 0 7500)

-- A step of just max_gap is no gap. A stop in a gap must last the period too. Larger metres make a stop of a silence.
SELECT size(ST_Trips(t, 50, tp '5min')), ST_Stops(t, 50, tp '5min').point, ST_Episodes(t, 50, tp '5min', tp '1h').state,
  ST_Episodes(t, 50, tp '2h').state, ST_Episodes(t, 9000, tp '5min').state FROM van;
--> 3 | [POINT(0.11075 0)] | [moving] | [moving, silent, moving] | [stopped]

SELECT ST_PointAt(t, timestamp_seconds(1920)), ST_PointAt(t, timestamp_seconds(1920), tp '1h'), ST_PointAt(t, timestamp_seconds(120)), ST_PointAt(t, timestamp_seconds(5580)),
  ST_During(t, timestamp_seconds(90), timestamp_seconds(1920)), ST_During(t, timestamp_seconds(1920), timestamp_seconds(3750)), ST_During(t, timestamp_seconds(200), timestamp_seconds(300)),
  ST_Resample(t, tp '30min'), ST_NumPoints(ST_Resample(t, tp '30min', tp '1h')), round(ST_Length(t)), ST_MeanSpeed(t) FROM van;
--> NULL | POINT(0.06 0) | POINT(0.02 0) | POINT(0.11075 0) | LINESTRING M(0.015 0 90,0.02 0 120) | LINESTRING M(0.1 0 3720,0.105 0 3750) | NULL | LINESTRING M(0 0 0,0.110675 0 5400,0.111425 0 7200) | 5 | 14472.0 | 1.929538

-- A zone that only the silence crosses is not visited, and a silence within a zone cuts the visit in two.
SELECT ST_Visits(t, ST_MakeEnvelope(0.04, -1, 0.06, 1, 4326)), ST_Visits(t, ST_MakeEnvelope(0.04, -1, 0.06, 1, 4326), tp '1h'), ST_Visits(t, ST_MakeEnvelope(0.015, -1, 0.105, 1, 4326)) FROM van;
--> [] | [LINESTRING M(0.04 0 1020,0.06 0 1920)] | [LINESTRING M(0.015 0 90,0.02 0 120), LINESTRING M(0.1 0 3720,0.105 0 3750)]

-- A ship that reports each hour has no gap until it misses five hours.
SELECT ST_Episodes(track '(0 0 0, 1 0 3600, 2 0 7200, 3 0 25200, 4 0 28800, 5 0 46801)', 50, tp '5min').state;
--> [moving, silent]
SELECT ST_PointAt(t, timestamp_seconds(1800)), ST_PointAt(t, timestamp_seconds(30000)), ST_During(t, timestamp_seconds(27000), timestamp_seconds(30000))
FROM VALUES (track '(0 0 0, 1 0 3600, 2 0 7200, 3 0 25200, 4 0 28800, 5 0 46801)') AS v(t);
--> POINT(0.5 0) | NULL | LINESTRING M(3.5 0 27000,4 0 28800)

SELECT ST_Trips(t, 50, tp '5min', tp '0s') FROM van;
--! max_gap
--! must be positive

SELECT ST_Visits(t, polygon '((0 0, 1 0, 1 1, 0 0))') FROM van;
--? ::geography

-- From 11.13 m/s to 22.26 m/s within the 15 s between the middles of two steps.
SELECT unix_seconds(start_time), unix_seconds(end_time), line, metres, seconds, speed, acceleration, heading
FROM (SELECT inline(ST_Steps(track '(0 0 0, 0.002 0 20, 0 0 30, 0 0 40)')));
--> 0 | 20 | LINESTRING(0 0,0.002 0) | 222.639 | 20.0 | 11.13195 | NULL | 1.570796
--> 20 | 30 | LINESTRING(0.002 0,0 0) | 222.639 | 10.0 | 22.2639 | 0.74213 | 4.712389
--> 30 | 40 | LINESTRING(0 0,0 0) | 0.0 | 10.0 | 0.0 | -2.22639 | NULL

-- A receiver that is frozen at (0, 0) has more pings than the drive, and the van's own repeated fix stays.
SELECT ST_DropJumps(track '(0 0 0, 0 0 1, 0 0 2, 0 0 3, 16 45 4, 16.0001 45 5, 0 0 6, 0 0 7, 16.0002 45 8, 16.0002 45 9, 0 0 10)', 60);
--> LINESTRING M(16 45 4,16.0001 45 5,16.0002 45 8,16.0002 45 9)

-- A parked van repeats its fix. Dropping five of those pings would leave the time to reach one that is 11 km off, and two
-- bad pings are as many fixes as the van's place before and after them.
SELECT ST_NumPoints(t), ST_Length(t) FROM (
  SELECT ST_DropJumps(ST_Track_Agg(ST_GeogPoint(IF(id BETWEEN 50 AND last, bad + id * 1e-6, 16), 0), timestamp_seconds(60 * id)), 60) AS t
  FROM range(100), VALUES (16.1, 50), (16.1, 51), (0, 51) AS v(bad, last) GROUP BY bad, last) ORDER BY 1;
--> 98 | 0.0
--> 98 | 0.0
--> 99 | 0.0

-- A ship drifts out of one stop by a step of 11 m that lasts 400 s, which is no trip.
SELECT state, unix_seconds(start_time) FROM (SELECT inline(ST_Episodes(track '(0 0 0, 0.0004 0 400, 0.0005 0 800, 0.0005 0 1200)', 50, tp '5min')));
--> stopped | 0
--> stopped | 400

-- Of the pings at one time, a stray one loses: at the start, at two times in a row, and at the end.
SELECT ST_Track_Agg(ST_GeogPoint(lon, lon), timestamp_seconds(t))
FROM VALUES (0, 0), (16, 0), (16.1, 1), (0, 2), (16.2, 2), (0, 3), (16.3, 3), (16.4, 4), (0, 5), (16.5, 5) AS v(lon, t);
--> LINESTRING M(16 16 0,16.1 16.1 1,16.2 16.2 2,16.3 16.3 3,16.4 16.4 4,16.5 16.5 5)
