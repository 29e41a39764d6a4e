-- Default mode only: Spark needs constant folding for the frame of a window.
-- Aggregates and clusters of projected shapes. EPSG:27700 is in metres. EPSG:2263 is in US feet, 3,937 of which are 1,200 m.
CREATE OR REPLACE TEMP VIEW two_grids AS SELECT id, id DIV 3 AS k,
  IF(id < 3, ST_MakeEnvelope(id, 0, id + 3, 2, 27700), ST_MakeEnvelope(id, 0, id + 3, 2, 2263)) AS g FROM range(0, 6, 1, 2);

-- Each group has its own grid.
SELECT k, ST_Envelope_Agg(ST_Union_Agg(g)) OVER (PARTITION BY k), ST_Area(ST_Union_Agg(g)) / pow(IF(k = 0, 1, 1200 / 3937), 2), ST_Envelope(ST_Intersection_Agg(g)),
  ST_Envelope_Agg(g), ST_NPoints(ST_ConvexHull_Agg(g)), ST_SRID(ST_Collect_Agg(g)), ST_Centroid_Agg(g), ST_MakeLine_Agg(ST_Centroid(g), -id), ST_MakeLine_Agg(ST_Centroid(g), 0)
FROM two_grids GROUP BY k ORDER BY k;
--> 0 | SRID=27700;POLYGON((0 0,5 0,5 2,0 2,0 0)) | 10 | SRID=27700;POLYGON((2 0,3 0,3 2,2 2,2 0)) | SRID=27700;POLYGON((0 0,5 0,5 2,0 2,0 0)) | 5 | 27700 | SRID=27700;POINT(2.5 1) | SRID=27700;LINESTRING(3.5 1,2.5 1,1.5 1) | SRID=27700;LINESTRING(1.5 1,2.5 1,3.5 1)
--> 1 | SRID=2263;POLYGON((3 0,8 0,8 2,3 2,3 0)) | 10 | SRID=2263;POLYGON((5 0,6 0,6 2,5 2,5 0)) | SRID=2263;POLYGON((3 0,8 0,8 2,3 2,3 0)) | 5 | 2263 | SRID=2263;POINT(5.5 1) | SRID=2263;LINESTRING(6.5 1,5.5 1,4.5 1) | SRID=2263;LINESTRING(4.5 1,5.5 1,6.5 1)

-- Extents alone have an operator of their own. A row that FILTER leaves out may be in any grid.
SELECT ST_Extent(g) FILTER (WHERE id < 3), ST_Extent(g) FILTER (WHERE id > 3) FROM two_grids GROUP BY id % 2 ORDER BY id % 2;
--> SRID=27700;POLYGON((0 0,5 0,5 2,0 2,0 0)) | SRID=2263;POLYGON((4 0,7 0,7 2,4 2,4 0))
--> SRID=27700;POLYGON((1 0,4 0,4 2,1 2,1 0)) | SRID=2263;POLYGON((5 0,8 0,8 2,5 2,5 0))

-- Enough rows for partial results, also of mixed kinds. As in PostGIS, neighbours share their border.
SELECT ST_Area(ST_Union_Agg(g)), ST_Length(ST_CollectionExtract(ST_Union_Agg(IF(id = 0, ST_GeomFromText('LINESTRING(0 -5, 7 -5)', 27700), g)), 2)),
  ST_Length(ST_Intersection_Agg(ST_MakeEnvelope(id % 2, 0, id % 2 + 1, 4, 27700))), ST_NumGeometries(ST_Collect_Agg(DISTINCT ST_Point(id % 2, 0, 27700)))
FROM (SELECT id, ST_MakeEnvelope(id % 100, id DIV 100, id % 100 + 1, id DIV 100 + 1, 27700) g FROM range(0, 6000, 1, 2));
--> 6000 | 7 | 4 | 2

SELECT ST_Union_Agg(ST_Point(id, 0, 2263)) OVER (ORDER BY id ROWS 1 PRECEDING) FROM range(3);
--> SRID=2263;MULTIPOINT((0 0))
--> SRID=2263;MULTIPOINT((0 0),(1 0))
--> SRID=2263;MULTIPOINT((1 0),(2 0))

-- The two grids are in different partitions, and meet only after the shuffle.
SELECT ST_Union_Agg(g) FROM two_grids;
--! Different grids in ST_Union_Agg
SELECT ST_Envelope_Agg(g) FROM two_grids GROUP BY id % 2;
--! one shape has SRID 2263 and another has SRID 27700
SELECT ST_Collect_Agg(g) FROM two_grids GROUP BY id % 2;
--! Different grids in ST_Collect_Agg
SELECT TRY_ST_Union_Agg(g), TRY_ST_Intersection_Agg(g), TRY_ST_Centroid_Agg(g), ST_SRID(TRY_ST_Union_Agg(g) FILTER (WHERE k = 1)) FROM two_grids;
--> NULL | NULL | NULL | 2263

-- Metres in a grid of feet: 3,937 feet are just within 1,200.001 m, and 3,937 metres are not.
SELECT k, count(near), count(far), count(nowhere) FROM (SELECT k, ST_ClusterDBSCAN(g, 1200.001, 2) OVER (PARTITION BY k) AS near,
    ST_ClusterDBSCAN(g, 1199.999, 2) OVER (PARTITION BY k) AS far, ST_ClusterDBSCAN(IF(k > 5, g, NULL), 1, 1) OVER (PARTITION BY k) AS nowhere
  FROM (SELECT k, IF(k = 0, ST_Point(id * 3937, 0, 27700), ST_Point(id * 3937, 0, 2263)) AS g FROM two_grids)) GROUP BY k ORDER BY k;
--> 0 | 0 | 0 | 0
--> 1 | 3 | 0 | 0

-- The first partition has no shape to name the grid. The rows from 100 on lie in four runs of 50.
SELECT count(near), count(DISTINCT near) FROM (SELECT ST_ClusterDBSCAN(g, 1200.001, 2) OVER () AS near
  FROM (SELECT IF(id < 100, NULL, ST_Point(id * 3937 + id DIV 50, 0, 2263)) AS g FROM range(0, 300, 1, 3)));
--> 200 | 4

SELECT ST_ClusterDBSCAN(g, 1, 2) OVER () FROM two_grids;
--! Different grids in ST_ClusterDBSCAN
SELECT ST_ClusterDBSCAN(g, 1, 2) OVER (PARTITION BY id % 2) FROM two_grids;
--! Different grids in ST_ClusterDBSCAN
SELECT ST_ClusterDBSCAN(ST_Point(id, 0, 3857), 1, 2) OVER () FROM range(2);
--! No true metres in ST_ClusterDBSCAN

-- A track is geography. In both zones of UTM, the easting 500000 is the central meridian.
SELECT ST_Track_Agg(IF(id = 0, ST_Point(500000, 0, 32633), ST_Point(500000, 0, 32634)), timestamp_seconds(60 * id)) FROM range(2);
--> LINESTRING M(15 0 0,21 0 60)
SELECT ST_Track_Agg(g, timestamp_seconds(id)) FROM two_grids;
--! argument 1 is a POLYGON
SELECT TRY_ST_Track_Agg(IF(id = 1, g, ST_Centroid(g)), timestamp_seconds(id)), ST_NPoints(ST_Track_Agg(ST_Centroid(g)::anygeography, timestamp_seconds(id))) FROM two_grids WHERE k = 0;
--> NULL | 3

-- Groups without a shape, and groups of empty ones.
SELECT ST_Union_Agg(g), ST_Intersection_Agg(g), ST_Envelope_Agg(g), ST_Centroid_Agg(g), ST_Collect_Agg(g) FROM two_grids WHERE k > 1;
--> NULL | NULL | NULL | NULL | NULL
SELECT ST_IsEmpty(ST_Union_Agg(g)), ST_SRID(ST_Union_Agg(g)), ST_IsEmpty(ST_Intersection_Agg(g)), ST_SRID(ST_ConvexHull_Agg(g)), ST_Envelope_Agg(g)
FROM (SELECT id % 1 AS k, ST_GeomFromText(IF(id = 0, 'POINT EMPTY', 'POLYGON EMPTY'), 2263) AS g FROM range(0, 4, 1, 2)) GROUP BY k;
--> true | 2263 | true | 2263 | NULL

-- An aggregate that needs no metres serves a map of the world too.
SELECT ST_Envelope(ST_Union_Agg(g)), ST_Envelope(ST_Intersection_Agg(g)), ST_Centroid_Agg(g)
FROM (SELECT ST_MakeEnvelope(id, 0, id + 2, 2, 3857) AS g FROM range(0, 2, 1, 2));
--> SRID=3857;POLYGON((0 0,3 0,3 2,0 2,0 0)) | SRID=3857;POLYGON((1 0,2 0,2 2,1 2,1 0)) | SRID=3857;POINT(1.5 1)

-- Shapes that share nothing are still refused if their grids differ.
SELECT ST_Intersection_Agg(IF(id < 5000, ST_Point(id, 0, 27700), ST_Point(id, 0, 2263))) FROM range(0, 5001, 1, 1);
--! Different grids in ST_Intersection_Agg
SELECT ST_MakeLine_Agg(ST_Centroid(g), id) FROM two_grids;
--! Different grids in ST_MakeLine_Agg
SELECT ST_MakeLine_Agg(IF(id = 0, ST_GeomFromText('POLYGON EMPTY', 27700), ST_Centroid(g)), 0) FROM two_grids WHERE k = 0;
--! POLYGON
SELECT TRY_ST_MakeLine_Agg(IF(id = 0, ST_GeomFromText('POLYGON EMPTY', 27700), ST_Centroid(g)), 0),
  TRY_ST_MakeLine_Agg(IF(id = 0, anygeometry 'LINESTRING(0 0, 1 1)', ST_Point(id, 0)), 0) FROM two_grids WHERE k = 0;
--> NULL | NULL

-- Polygons are clustered by the gaps between them, here 3,937 feet.
SELECT count(DISTINCT near), count(DISTINCT far) FROM (SELECT ST_ClusterDBSCAN(g, 1200.001, 1) OVER () AS near, ST_ClusterDBSCAN(g, 1199.999, 1) OVER () AS far
  FROM (SELECT ST_MakeEnvelope(id * 4937, 0, id * 4937 + 1000, 50, 2263) AS g FROM range(0, 20, 1, 2)));
--> 1 | 20
