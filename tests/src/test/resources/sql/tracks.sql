-- Out of order, a repeated time, NULLs, one ping, and none.
SELECT van, ST_Track_Agg(ST_GeogPoint(lon, lat), timestamp_seconds(t))
FROM VALUES (1, 3, 0, 20), (1, 2, 1, 10), (1, 2, 0, 10), (1, 9, -1, 10), (1, NULL, 0, 15), (1, 7, 7, NULL), (1, 1, 0, 0.25), (2, 1, 1, 5), (2, 2, 2, 5), (3, NULL, 1, 1) AS t(van, lon, lat, t)
GROUP BY van ORDER BY van;
--> 1 | LINESTRING M(1 0 0.25,2 0 10,3 0 20)
--> 2 | NULL
--> 3 | NULL

SELECT ST_Track_Agg(ST_ToGeom(ST_GeogPoint(id, 45)), timestamp_seconds(id)) FROM range(2);
--> LINESTRING M(0 45 0,1 45 1)

-- ISO WKB has the code 2002, and PostGIS's has a flag.
SELECT left(hex(t::binary), 18), left(hex(ST_AsEWKB(t)), 18), ST_AsEWKB(t)::track = t, hex(ST_AsBinary(t))::track = t, t::string::track = t, ST_AsEWKT(t), 'LINESTRING ZM(1 2 99 3, 4 5 99 6.5)'::track = t
FROM VALUES (track 'LINESTRING M (1 2 3, 4 5 6.5)') AS v(t);
--> 01D207000002000000 | 0102000060E6100000 | true | true | true | SRID=4326;LINESTRING M(1 2 3,4 5 6.5) | true

-- It passes for a line. A degree of the equator has 111,319.49 m.
SELECT ST_Length(t), @t, t::gline, t::anygeography, ST_Reverse(t), coalesce(t, gline 'EMPTY'), ST_Collect(array(t)), ST_Intersects(t, gpoint '(0.5 0)'), ST_Simplify(t, 1) = t, size(array_distinct(array(t, t)))
FROM VALUES (track '(0 0 0, 1 0 9)') AS v(t);
--> 111319.49 | 111319.49 | LINESTRING(0 0,1 0) | LINESTRING(0 0,1 0) | LINESTRING(1 0,0 0) | LINESTRING(0 0,1 0) | MULTILINESTRING((0 0,1 0)) | true | true | 1

-- Across longitude 180.
SELECT ST_PointAt(t, timestamp_seconds(75)), ST_Length(t), ST_Pings(t)[1].heading, ST_Pings(t)[0].speed, ST_Visits(t, gpolygon '((179.5 -1, -179.5 -1, -179.5 1, 179.5 1, 179.5 -1))')
FROM VALUES (track '(179 0 0, -179 0 100)') AS v(t);
--> POINT(-179.5 0) | 222638.98 | 1.570796 | NULL | [LINESTRING M(179.5 0 25,-179.5 0 75)]

-- A parked van.
SELECT ST_Length(t), ST_Pings(t)[1].speed, ST_Pings(t)[1].heading, size(ST_Stops(t, 0, tp '2s')), size(ST_Stops(t, 0, tp '3s')), size(ST_Trips(t, 0, tp '2s')), ST_Simplify(t, 0), size(ST_Visits(t, gpolygon '((5 4, 6 4, 6 6, 5 6, 5 4))'))
FROM VALUES (track '(5 5 0, 5 5 1, 5 5 2)') AS v(t);
--> 0.0 | 0.0 | NULL | 1 | 0 | 0 | LINESTRING M(5 5 0,5 5 2) | 1

SELECT ST_PointAt(t, timestamp_seconds(-1)), ST_PointAt(t, timestamp_seconds(61)), ST_During(t, timestamp_seconds(61), timestamp_seconds(99)), ST_During(t, timestamp_seconds(-5), timestamp_seconds(99)) = t,
  ST_SplitByGap(t, tp '10s'), ST_Resample(t, tp '1h'), ST_ClosestApproach(t, track '(0 0 70, 0 0 80)'), ST_CPAWithin(t, track '(0 0 70, 0 0 80)', 1e9), ST_ClosestApproach(t, track '(4 0 61, 0 0 80)').metres
FROM VALUES (track '(0 0 0, 1 0 10, 2 0 30, 3 0 60, 4 0 61)') AS v(t);
--> NULL | POINT(4 0) | NULL | true | [LINESTRING M(0 0 0,1 0 10), LINESTRING M(3 0 60,4 0 61)] | NULL | NULL | false | 0.0

-- A line keeps a straight road's two ends, and a track also keeps the wait.
SELECT ST_Simplify(t, 10), ST_Simplify(t::gline, 10) FROM VALUES (track '(0 0 0, 0.005 0 5, 0.01 0 10, 0.01 0 90, 0.02 0 100)') AS v(t);
--> LINESTRING M(0 0 0,0.01 0 10,0.01 0 90,0.02 0 100) | LINESTRING(0 0,0.02 0)

SELECT TRY_CAST('LINESTRING(0 0, 1 1)' AS track), TRY_CAST('LINESTRING Z(0 0 0, 1 1 1)' AS track), TRY_CAST('POINT M(0 0 0)' AS track), TRY_ST_Resample(track '(0 0 0, 1 1 1)', tp '0s');
--> NULL | NULL | NULL | NULL

SELECT track '(0 0 5, 1 1 5)';
--? ping 2 is not later than the one before it

SELECT track '(0 0 1700000000000, 1 1 1700000001000)';
--? M must be seconds since 1970

SELECT track '(45 120 0, 1 1 5)';
--? swapped

SELECT gline '(0 0, 1 1)'::track;
--? It has no times

SELECT ST_Duration('LINESTRING(0 0, 1 1)'::anygeography);
--? ST_Track_Agg makes a track

SELECT ST_Track_Agg(gpoint '(0 0)', id) FROM range(2);
--? timestamp_seconds

SELECT ST_Stops(track '(0 0 0, 1 1 1)', 50, 300);
--? tp '10min'

SELECT ST_Resample(track '(0 0 0, 1 1 1e6)', tp '1ms');
--! Limit exceeded
