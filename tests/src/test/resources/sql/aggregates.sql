-- Default mode only: Spark needs constant folding for the frame of a window.
SELECT ST_Union_Agg(g), ST_Intersection_Agg(g), ST_Envelope_Agg(g), ST_Collect_Agg(g), ST_ConvexHull_Agg(g), ST_MakeLine_Agg(g, id) FROM (SELECT id, ST_Point(id, 0) g FROM range(0));
--> NULL | NULL | NULL | NULL | NULL | NULL

SELECT ST_Envelope_Agg(g), ST_NumGeometries(ST_Collect_Agg(g)), ST_Envelope_Agg(g) FILTER (WHERE ST_IsEmpty(g)), ST_Intersection_Agg(g) FROM VALUES (line '(1 1, 2 3)'), (NULL), (line 'EMPTY') AS t(g);
--> POLYGON((1 1,2 1,2 3,1 3,1 1)) | 2 | NULL | MULTILINESTRING EMPTY

-- Enough rows for several batches in each of several partitions.
SELECT ST_Equals(ST_Union_Agg(g), ST_MakeEnvelope(0, 0, 100, 90)), ST_Envelope_Agg(g), ST_NPoints(ST_ConvexHull_Agg(g)), ST_NumGeometries(ST_Collect_Agg(g))
FROM (SELECT ST_MakeEnvelope(id % 100, id DIV 100, id % 100 + 1, id DIV 100 + 1) g FROM range(0, 9000, 1, 2));
--> true | POLYGON((0 0,100 0,100 90,0 90,0 0)) | 5 | 9000

-- More groups than Spark's hash aggregate holds, so that it falls back to sorting.
SELECT count(*), count_if(l = ST_Line(k + 600, 0, k + 300, 0, k, 0)) FROM (SELECT id % 300 k, ST_MakeLine_Agg(ST_Point(id, 0), -id) l FROM range(0, 900, 1, 3) GROUP BY 1);
--> 300 | 300

-- Ties, text and time as the order, and any partitioning.
SELECT ST_MakeLine_Agg(p, id DIV 3), ST_MakeLine_Agg(p, string(id * 3)), ST_MakeLine_Agg(ST_ToGeog(p), timestamp_seconds(id)) = ST_ToGeog(ST_Line(0, 0, -1, 0, -2, 0, -3, 0, -4, 0)), ST_MakeLine_Agg(p, nullif(id, 2)), ST_MakeLine_Agg(p, struct(id % 2, -id))
FROM (SELECT /*+ REPARTITION(3) */ id, ST_Point(-id, 0) p FROM range(5));
--> LINESTRING(-2 0,-1 0,0 0,-4 0,-3 0) | LINESTRING(0 0,-4 0,-1 0,-2 0,-3 0) | true | LINESTRING(0 0,-1 0,-3 0,-4 0) | LINESTRING(-4 0,-2 0,0 0,-3 0,-1 0)

SELECT ST_MakeLine_Agg(ST_Point(id, 0), id) OVER (ORDER BY id), ST_Union_Agg(ST_Point(id, 0)) OVER (ORDER BY id ROWS 1 PRECEDING), ST_XMax(ST_Envelope_Agg(ST_Point(id, 0)) OVER (ORDER BY id)) FROM range(3);
--> NULL | MULTIPOINT((0 0)) | 0
--> LINESTRING(0 0,1 0) | MULTIPOINT((0 0),(1 0)) | 1
--> LINESTRING(0 0,1 0,2 0) | MULTIPOINT((1 0),(2 0)) | 2

SELECT ST_NumGeometries(ST_Collect_Agg(DISTINCT ST_Point(id % 2, 0))), ST_NumGeometries(ST_Union_Aggr(ST_Point(id % 3, 0))), count(DISTINCT id) FROM range(9);
--> 2 | 3 | 9

SELECT ST_Union_Agg(g) FROM VALUES (point '(9 9)'), (point '(1 0)'), (line '(0 0, 2 0)') AS t(g);
--> GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(0 0,2 0))

SELECT ST_Union_Agg(polygon '((0 0, 4 4, 4 0, 0 4, 0 0))');
--! Invalid geometry in ST_Union_Agg

SELECT ST_MakeLine_Agg(ST_GeomFromText('LINESTRING EMPTY'), 1);
--! Wrong geometry type in ST_MakeLine_Agg

SELECT ST_MakeLine_Agg(point '(0 0)', map(1, 2));
--? INVALID_ORDERING_TYPE

SELECT ST_AsEWKT(ST_Union_Agg(gpoint '(0 0)'));
--> SRID=4326;MULTIPOINT((0 0))

-- Extents by group are computed as four numbers.
SELECT k, ST_Envelope_Agg(g), ST_AsEWKT(ST_Envelope_Agg(g::geography) FILTER (WHERE n > 1)), ST_NPoints(ST_Envelope_Agg(DISTINCT g))
FROM VALUES (1, 1, anygeometry 'LINESTRING(1 5, 3 2)'), (1, 2, point '(4 4)'), (1, 3, NULL), (2, 2, anygeometry 'POINT EMPTY') AS t(k, n, g)
GROUP BY k ORDER BY k;
--> 1 | POLYGON((1 2,4 2,4 5,1 5,1 2)) | SRID=4326;POLYGON((4 4,4 4,4 4,4 4,4 4)) | 5
--> 2 | NULL | NULL | NULL

-- The point is where two squares touch. Each query has the squares in one partition, or apart.
CREATE TEMP VIEW meeting AS SELECT id, CASE id WHEN 0 THEN ST_MakeEnvelope(0, 0, 1000, 1000) WHEN 1 THEN ST_MakeEnvelope(1000, 0, 2000, 1000) ELSE point '(1000 500)' END AS g FROM range(0, 4, 1, 2);

SELECT ST_Intersection_Agg(g), ST_Intersection_Agg(g) FILTER (WHERE id < 2), ST_Dimension(ST_Intersection_Agg(ST_ToGeog(g)) FILTER (WHERE id < 2)), ST_Collect_Agg(ST_Point(-id, 0)) FROM meeting
UNION ALL
SELECT ST_Intersection_Agg(g), ST_Intersection_Agg(g) FILTER (WHERE id < 2), ST_Dimension(ST_Intersection_Agg(ST_ToGeog(g)) FILTER (WHERE id < 2)), ST_Collect_Agg(ST_Point(-id, 0)) FROM (SELECT /*+ REPARTITION(3, id) */ * FROM meeting);
--> MULTIPOINT((1000 500)) | MULTIPOLYGON EMPTY | 1 | MULTIPOINT((-3 0),(-2 0),(-1 0),(0 0))
--> MULTIPOINT((1000 500)) | MULTIPOLYGON EMPTY | 1 | MULTIPOINT((-3 0),(-2 0),(-1 0),(0 0))

-- The extent of geography reports the vertices' own numbers, with and without groups.
SELECT ST_Envelope_Agg(g) FROM VALUES (1, gline '(0 40, 90 50)') AS t(k, g) GROUP BY GROUPING SETS ((k), ())
UNION ALL SELECT ST_Envelope_Agg(gline '(0 40, 90 50)');
--> POLYGON((0 40,90 40,90 50,0 50,0 40))
--> POLYGON((0 40,90 40,90 50,0 50,0 40))
--> POLYGON((0 40,90 40,90 50,0 50,0 40))
