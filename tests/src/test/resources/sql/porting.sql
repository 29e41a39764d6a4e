-- Default mode only. Habits from PostGIS give the right answer, or an error that says what to write.

SELECT 5000000001::int8;
--! bigint
--! i8
SELECT id::int8 FROM range(127, 129);
--! 128 does not fit
SELECT '5000000001'::INT8;
--! bigint
SELECT id, 5000000001::bigint, 5000000001::i8, CAST(257 AS int8), (-128)::int8, NULL::int8 FROM (SELECT id::int8 FROM range(127, 128));
--> 127 | 5000000001 | 1 | 1 | -128 | NULL
SELECT id::int8, typeof(id::int8), count(*) FROM range(1) GROUP BY id::int8;
--> 0 | tinyint | 1

-- A view of release 0.2.0 holds this call for 5000000001::int8.
SELECT loxo_cast(5000000001, 'int8');
--> 1

SELECT ST_MakePoint(10, 50, 3857);
--? height
--? ST_Point(x, y, srid)
SELECT TRY_ST_MakePoint(10, 50, 4326);
--? height
SELECT ST_Union(gpoint '(1 2)');
--? ST_Union_Agg
SELECT gpoint '(1 2)'::geometry;
--? write geography
--? anygeometry
CREATE TABLE ported (g geometry) USING parquet;
--? write geography

SELECT ST_GeometryType(gpoint '(1 2)') = 'ST_Polygon';
--? Write 'Polygon'
SELECT ST_GeometryType(gpoint '(1 2)') NOT IN ('ST_Point', 'ST_MultiPoint');
--? Write 'Point'
SELECT CASE ST_GeometryType(gpoint '(1 2)') WHEN 'ST_LineString' THEN 1 END;
--? Write 'LineString'
SELECT * FROM (SELECT ST_GeometryType(ST_GeogPoint(id, 2)) AS kind FROM range(1)) WHERE 'POINT' <> kind;
--? Write 'Point'
SELECT lower(ST_GeometryType(gpoint '(1 2)')) LIKE 'st_multi%';
--? without ST_
SELECT GeometryType(gpoint '(1 2)') = 'Point';
--? Write 'POINT'
SELECT ST_GeometryType(g) IN ('ST_Point', 'Point'), upper(ST_GeometryType(g)) = 'POINT', ST_GeometryType(g) LIKE '%Point', ST_AsText(g) = 'ST_Point'
FROM VALUES (gpoint '(1 2)') AS t(g);
--> true | true | true | false

SELECT ST_ToGeom(gline '(170 10, -170 10)');
--! ST_SplitAtAntimeridian
SELECT ST_NumGeometries(ST_ToGeom(ST_SplitAtAntimeridian(gline '(170 10, -170 10)'))), ST_ToGeom(gline '(-180 0, 180 0)'), TRY_ST_ToGeom(gline '(170 10, -170 10)');
--> 2 | LINESTRING(-134217728 0,134217728 0) | NULL

-- Each piece of advice is followed in the next statement. On the sphere of World-Point, 1000 m at latitude 60 are 0.018 degrees.
SELECT ST_Translate(gpoint '(15 60)', 1, 2);
--? ST_Translate(g::binary::anygeometry, ...)::geography
--? TO_WORLD(metres, lat)
SELECT ST_Translate(g::binary::anygeometry, 1, 2)::geography, round(ST_X(ST_ToGeog(ST_Translate(ST_ToGeom(g), TO_WORLD(1000, 60), 0))), 4)
FROM VALUES (gpoint '(15 60)') AS t(g);
--> POINT(16 62) | 15.018
SELECT ST_Contains(ST_MakeEnvelope(-125, 24, -66, 50), gpoint '(-97.5 25.9)');
--? ST_MakeGeogEnvelope
SELECT ST_Contains(ST_MakeGeogEnvelope(-125, 24, -66, 50), gpoint '(-97.5 25.9)');
--> true

-- An eighth of WGS 84 is 510,065,622 / 8 km².
SELECT round(ST_Area(ST_ConvexHull(g)) / 1e6), count(*)
FROM VALUES (gmpoint '(0 0, 90 0, 0 90)'), (gmpoint '(0 0, 90 0, 0 90)') AS t(g) GROUP BY ST_ConvexHull(g);
--> 63758203 | 2
SELECT ST_Area(ST_ConvexHull(gmpoint '(0 -30, 120 -30, -120 -30, 0 90)'));
--! hemisphere
