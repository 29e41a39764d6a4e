-- Default mode only. Geometry that becomes geography keeps its place and its parts, or the error says what to write.

CREATE TEMP VIEW neighbours AS SELECT
  ST_GeomFromText('POLYGON((7.5 46.5,8.5 46.5,8.5 47.5,7.5 46.5))') AS a,
  ST_GeomFromText('POLYGON((8.5 46.5,9.5 46.5,8.5 47.5,8.5 46.5))') AS b;
SELECT ST_Length(ST_Intersection(a, b)) FROM neighbours;
--! add ::geography right there, before anything is computed
SELECT ST_Length(ST_Intersection(a, b)::geography) FROM neighbours;
--! ST_Intersection(a::geography, b::geography)
SELECT ST_SetSRID(g, 4326) FROM (SELECT ST_Multi(ST_Intersection(a, b)) AS g FROM neighbours);
--! ST_FullIntersection
SELECT ST_GeogFromText(ST_AsText(ST_Intersection(ST_Line(0, 0, 2, 2), ST_Line(0, 2, 2, 0))));
--! ST_FullIntersection
SELECT ST_Intersection_Agg(g)::geography FROM (SELECT explode(array(a, b)) AS g FROM neighbours);
--! ST_Intersection_Agg(g::geography)

-- PostGIS gives the border 111170.84 m.
SELECT round(ST_Length(ST_CollectionExtract(ST_Intersection(a::geography, b::geography), 2)), 2),
  round(ST_Length(ST_FullIntersection(a, b)::geography), 2), ST_IsEmpty(ST_Intersection(a, b)),
  ST_Intersection(a, ST_Point(8.5, 47))::geography, ST_IsEmpty(ST_ToGeog(ST_Intersection(ST_ToGeom(a::geography), ST_ToGeom(b::geography))))
FROM neighbours;
--> 111170.84 | 111170.84 | true | MULTIPOINT((8.5 47)) | true
SELECT round(ST_Length(ST_Intersection_Agg(g::geography)), 2) FROM (SELECT explode(array(a, b)) AS g FROM neighbours);
--> 111170.84

-- This tile ends at the parallel of 66.51326 degrees.
SELECT ST_Intersects(gpoint '(-135 70)', ST_TileEnvelope(2, 0, 1));
--? wrap the geography's points in ST_ToGeom
SELECT ST_Intersects(gline '(-135 70, -135 71)', ST_TileEnvelope(2, 0, 1));
--? ST_ToGeog(ST_Segmentize(g, 1000))
SELECT ST_Intersects(ST_ToGeom(gpoint '(-135 70)'), tile), ST_Intersects(gline '(-135 66.51327, -135 71)', ST_ToGeog(ST_Segmentize(tile, 1000))),
  ST_Intersects(gline '(-135 66.51325, -135 71)', ST_ToGeog(ST_Segmentize(tile, 1000)))
FROM (SELECT ST_TileEnvelope(2, 0, 1) AS tile);
--> false | false | true

-- By pyproj the first point is 10.5 m outside the Swiss box. The next two are 3 m to either side of its south side.
SELECT ST_Intersects(box, gpoint '(9.06972 45.814701)'), ST_Intersects(box, ST_Point(2659500, 1074997, 2056)),
  ST_Intersects(box, ST_Point(2659500, 1075003, 2056)), box = ST_SetSRID(ST_MakeEnvelope(2485000, 1075000, 2834000, 1296000), 2056),
  ST_NPoints(ST_MakeEnvelope(2600000, 1200000, 2600100, 1200100, 2056))
FROM (SELECT ST_MakeEnvelope(2485000, 1075000, 2834000, 1296000, 2056) AS box);
--> false | false | true | true | 5
SELECT ST_Intersects(box, gpoint '(0 5)'), ST_Intersects(box, gpoint '(180 5)')
FROM VALUES (ST_MakeEnvelope(-19e6, 0, 19e6, 1e6, 3857)), (ST_MakeEnvelope(-170, 0, 170, 10, 4269)), (ST_MakeEnvelope(-170, 0, 170, 10)::geography) AS t(box);
--> true | false
--> true | false
--> true | false
SELECT ST_MakeEnvelope(-19e6, -9e6, 19e6, 9e6, 3857)::geography;
--! hemisphere
SELECT ST_MakeEnvelope(-170, -50, 170, 70)::geography;
--! hemisphere
SELECT ST_MakeEnvelope(w, 25, -60, 49)::geography = box, ST_SetSRID(ST_MakeEnvelope(w, 25, -60, 49), 4326) = box,
  TRY_CAST(ST_MakeEnvelope(w, -80, 170, 80) AS geography), ST_NPoints(small::geography)
FROM (SELECT id - 130 AS w, ST_MakeEnvelope(-130, 25, -60, 49, 4326) AS box, ST_MakeEnvelope(15, 45, 15.01, 45.01) AS small FROM range(1));
--> true | true | NULL | 5
SELECT box::geography FROM (SELECT ST_MakeEnvelope(-130, 25, -60, 49) AS box);
--! ST_MakeEnvelope(xmin, ymin, xmax, ymax, 4326)

-- Real boundaries overshoot the map by a rounding error.
SELECT ST_Area(ST_GeomFromText('POLYGON((179.5 65.5,180.00000000000006 65.5,180.00000000000006 66.5,179.5 65.5))'));
--! Degrees taken for units
SELECT ST_Buffer(ST_Point(15.5, IF(id = 0, -90.00001, 45)), 5) FROM range(2);
--! Degrees taken for units

-- By pyproj, (16, 45) has the easting 578815.3 in UTM zone 33.
SELECT ST_Area(ST_Transform(gpolygon '((8 46, 9 46, 9 47, 8 46))', 4150));
--? drop the ST_Transform
SELECT ST_Buffer(g, 5) FROM (SELECT ST_Transform(gpoint '(8 46)', 2056 + id) AS g FROM range(1));
--? cast them to projected
SELECT round(ST_Transform(ST_X(g), ST_Y(g), 4326, 32633)[0], 1), ST_Transform(g::string, 4326, 32633) LIKE '%POINT(578815.3%'
FROM VALUES (gpoint '(16 45)') AS t(g);
--> 578815.3 | true

-- A radius of 0 repairs geography, and leaves a valid polygon as it is.
SELECT ST_NumGeometries(ST_Buffer(ST_Multi(bowtie), 0)), ST_IsValid(ST_Buffer(bowtie, 0, 'quad_segs=2')), ST_Buffer(valid, 0) = valid,
  ST_GeometryType(ST_Buffer(gmpolygon '(((0 0, 2 0, 2 2, 0 0)), ((1 0, 3 0, 3 1, 1 0)))', 0)), ST_Buffer(gpoint '(1 2)', 0)
FROM VALUES (gpolygon '((0 0, 1 1, 1 0, 0 1, 0 0))', gpolygon '((0 0, 1 0, 1 1, 0 0))') AS t(bowtie, valid);
--> 2 | true | true | MultiPolygon | POLYGON EMPTY
SELECT ST_Buffer(gpolygon '((0 0, 1 1, 1 0, 0 1, 0 0))', 0);
--! ST_Multi
