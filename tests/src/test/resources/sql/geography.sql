-- Expected values are from spherical trigonometry, or from GeographicLib where they are metres.

CREATE TEMP VIEW globe AS SELECT
  gpolygon '((170 -10, -170 -10, -170 10, 170 10, 170 -10))' AS across,
  gmpolygon '(((170 -10, 180 -10, 180 10, 170 10, 170 -10)), ((-180 -10, -170 -10, -170 10, -180 10, -180 -10)))' AS cut,
  gpolygon '((0 80, 90 80, 180 80, -90 80, 0 80))' AS cap,
  gpolygon '((-180 -90, 180 -90, 180 -70, 90 -70, 0 -70, -90 -70, -180 -70, -180 -90))' AS antarctic;

SELECT ST_Contains(across, gpoint '(180 0)'), ST_Contains(across, gpoint '(540 0)'), ST_Contains(across, gpoint '(0 0)'),
  ST_Contains(cut, gpoint '(-180 3)'), ST_Contains(cap, gpoint '(33 90)'), ST_Contains(antarctic, gpoint '(0 -90)'),
  ST_Contains(antarctic, gpoint '(180 -80)'), ST_Touches(across, gpoint '(170 4)'), ST_Within(gline '(175 0, -175 0)', cut) FROM globe;
--> true | true | false | true | true | true | true | true | true

-- The cap's edge from (0 80) to (90 80) reaches atan(tan 80 / cos 45), which is 82.893.
SELECT ST_Intersects(cap, gpoint '(45 82.88)'), ST_Intersects(cap, gpoint '(45 82.9)'), ST_IsValid(cap), ST_IsValid(cut),
  ST_Equals(gpoint '(10 90)', gpoint '(-50 90)'), ST_Equals(gline '(180 0, 170 0)', gline '(170 0, -180 0)') FROM globe;
--> false | true | true | true | true | true

SELECT ST_Relate(across, gline '(160 0, 180 0)'), ST_Crosses(gline '(0 80, 180 80)', gline '(90 80, -90 80)'),
  ST_Intersection(gline '(160 0, -160 0)', across), ST_FullIntersection(gline '(170 0, -170 0)', gline '(180 -5, 180 5)') FROM globe;
--> 1020F1102 | true | LINESTRING(170 0,-170 0) | POINT(180 0)

SELECT ST_FullIntersection(ST_MakeEnvelope(0, 0, 1, 1), ST_MakeEnvelope(1, 0, 2, 1));
--> LINESTRING(1 0,1 1)

-- A degree of the equator is 111,319.49 m, and the last degree of a meridian 111,693.86 m.
SELECT round(ST_Distance(across, gpoint '(-169 0)'), 2), round(ST_Distance(gline '(0 80, 180 80)', gpoint '(90 89)'), 2),
  ST_DWithin(across, gpoint '(169 0)', 111319), ST_DWithin(across, gpoint '(169 0)', 111320), ST_ClosestPoint(across, gpoint '(-169 0)') FROM globe;
--> 111319.49 | 111693.86 | false | true | POINT(-170 0)

SELECT abs(ST_X(ST_Centroid(across))), round(ST_Y(ST_Centroid(cap)), 6), round(ST_Y(ST_LineInterpolatePoint(gline '(0 60, 90 60)', 0.5)), 6),
  round(ST_LineLocatePoint(gline '(170 0, -170 0)', gpoint '(-175 3)'), 9), ST_LineSubstring(gline '(170 0, -170 0)', 0.25, 0.75),
  ST_Segmentize(gline '(175 0, -155 0)', 1.2e6), ST_Simplify(gline '(170 0, 180 0.001, -170 0)', 120) FROM globe;
--> 180.0 | 90.0 | 67.792346 | 0.75 | LINESTRING(175 0,-175 0) | LINESTRING(175 0,-175 0,-165 0,-155 0) | LINESTRING(170 0,-170 0)

-- The strip's arcs rise 0.094 degrees, so its flat middle, (5 60.01), lies outside it.
SELECT ST_PointOnSurface(gpolygon '((15 45, 16 45, 16 46, 15 46, 15 45))'), ST_PointOnSurface(gline '(15 45, 16 46, 17 45)'),
  ST_Contains(across, ST_PointOnSurface(across)), ST_Contains(cap, ST_PointOnSurface(cap)), ST_Contains(strip, ST_PointOnSurface(strip))
  FROM (SELECT *, gpolygon '((0 60, 10 60, 10 60.02, 0 60.02, 0 60))' AS strip FROM globe);
--> POINT(15.5 45.5) | POINT(16 46) | true | true | true

SELECT ST_Equals(ST_ConvexHull(gmpoint '(170 -10, -170 -10, -170 10, 170 10, 180 0)'), across), ST_Contains(ST_Buffer(gpoint '(0 89.9)', 20000), gpoint '(180 89.95)') FROM globe;
--> true | true

SELECT ST_Equals(ST_ConvexHull_Agg(g), gpolygon '((170 0, -170 0, 180 10, 170 0))'), ST_NumGeometries(ST_Union_Agg(ST_Buffer(g, 2e6)))
FROM VALUES (gpoint '(170 0)'), (gpoint '(-170 0)'), (gpoint '(180 10)'), (gpoint '(-179 1)') AS t(g);
--> true | 1

-- The hole touches the shell in flat degrees, and crosses it once the edge is an arc.
SELECT ST_IsValid(g), abs(ST_Area(ST_Union(g, g)) / ST_Area(g) - 1) < 1e-3
FROM VALUES (gpolygon '((10 50, 11 51, 10 51, 10 50), (10.5 50.5, 10.5 50.8, 10.2 50.8, 10.5 50.5))') AS t(g);
--> true | true

-- The southern edge bulges across the northern one. The polygon is repaired alike for its area and for an overlay.
SELECT ST_IsValid(g), round(ST_Area(ST_Intersection(g, gpolygon '((15 20, 40 20, 40 40, 15 40, 15 20))')) / ST_Area(g), 2)
FROM (SELECT gpolygon '((20 30, 32 30, 32 30.1, 26 30.05, 20 30.2, 20 30))' AS g);
--> true | 1.0

-- Neighbours share their border, here the first degree of a meridian, which is 110,574 m.
SELECT round(ST_Length(ST_Intersection(a, b))), ST_Area(ST_Intersection(a, b)),
  ST_Intersection(a, gmpoint '(1 0, 5 5)'), ST_Intersection(a, gline '(5 5, 6 6)'), ST_Clip(a, 0.5, -90, 180, 0)
FROM VALUES (gpolygon '((0 0, 1 0, 1 1, 0 0))', gpolygon '((1 0, 2 0, 1 1, 1 0))') AS t(a, b);
--> 110574.0 | 0.0 | MULTIPOINT((1 0)) | LINESTRING EMPTY | MULTIPOLYGON EMPTY

SELECT ST_Contains(ST_MakeGeogEnvelope(-125, 24, -66, 50), p), ST_Contains(ST_MakeEnvelope(-125, 24, -66, 50, 4326), p),
  ST_Covers(ST_Envelope(cut), cut), ST_Intersects(ST_Envelope(cut), gpoint '(0 0)'), ST_Covers(ST_Expand(cap, 1000), cap),
  ST_Clip(gline '(160 0, -160 0)', 175, -1, -170, 1), ST_GeoHash(gline '(179 1, -177 1)', 1)
FROM globe, VALUES (gpoint '(-97.5 25.9)') AS t(p);
--> true | true | true | false | true | MULTILINESTRING((175 0,-170 0)) | 8

SELECT ST_Union(gpolygon '((0 0, 4 4, 4 0, 0 4, 0 0))', gpolygon '((0 0, 1 0, 1 1, 0 0))');
--! Invalid geometry
--! ST_MakeValid

SELECT ST_Intersects(gline '(0 0, 180 0)', gpoint '(90 0)');
--! antipodes

SELECT ST_Buffer(gpoint '(0 0)', 11000000);
--! hemisphere

SELECT ST_ConvexHull(gmpoint '(0 -30, 120 -30, -120 -30, 0 90)');
--! hemisphere

SELECT ST_Area(gpolygon '((-180 -20, 180 -20, 180 20, -180 20, -180 -20))');
--! ST_IntersectsBox
--! ST_ToGeom

SELECT ST_IntersectsBox(gline '(0 60, 90 60)', 40, 67, 50, 70), ST_IntersectsBox(gline '(0 60, 90 60)', 40, 55, 50, 65),
  ST_IntersectsBox(cap, 10, 89, 11, 89.5), ST_IntersectsBox(across, 175, -1, -175, 1), ST_IntersectsBox(across, -160, -90, 160, 90),
  ST_IntersectsBox(across, -180, -90, 180, 90) FROM globe;
--> true | false | true | true | false | true

SELECT ST_NumGeometries(ST_SplitAtAntimeridian(across)), ST_Equals(ST_SplitAtAntimeridian(cut), cut), ST_YMax(ST_SplitAtAntimeridian(cap)),
  ST_Contains(ST_ToGeom(ST_SplitAtAntimeridian(across)), ST_ToGeom(gpoint '(179 0)')) FROM globe;
--> 2 | true | 90.0 | true

SELECT ST_Contains(tropics, gpoint '(77 23.43)'), ST_Contains(tropics, gpoint '(77 23.45)'), ST_Contains(tropics, gpoint '(180 0)')
FROM (SELECT ST_DensifyFlat(gpolygon '((-180 -23.44, 180 -23.44, 180 23.44, -180 23.44, -180 -23.44))', 100) AS tropics);
--> true | false | true

-- The habits of PostGIS. Zagreb to Split is 258,177 m, and x = 500000 is the central meridian of EPSG:3765.
SELECT round(ST_Distance(ST_Point(15.98, 45.81, 4326), ST_SetSRID(ST_MakePoint(16.44, 43.51), 4326))),
  round(ST_DistanceSpheroid(ST_Point(15.98, 45.81)::geography, 'POINT(16.44 43.51)'::geography)),
  round(ST_X(ST_GeomFromText('POINT(500000 5000000)', 3765)::geography), 6), ST_SRID(ST_MakeEnvelope(1, 2, 3, 4, 4326)), ST_SRID(ST_Point(1, 2)),
  round(ST_X(ST_Transform(500000, 5000000, 3765)), 6), ST_SetSRID(gpoint '(1 2)', 4326), ST_SRID(ST_GeomFromGeoJSON('{"type":"Point","coordinates":[1,2]}'));
--> 258177.0 | 258177.0 | 16.5 | 4326 | 0 | 16.5 | POINT(1 2) | 4326

SELECT ST_Contains(across, ST_Point(179, 0)) FROM globe;
--? ST_GeogFromText

SELECT ST_DensifyFlat(gline '(0 0, 1e141 4)', 1);
--! round the globe more than twice
