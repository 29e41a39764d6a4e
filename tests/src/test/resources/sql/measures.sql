-- One unit is 0.149053797 m at the equator.
SELECT ST_Area(polygon 'EMPTY'), ST_Length(mline 'EMPTY'), ST_Perimeter(mpolygon 'EMPTY'), ST_LengthSphere(line 'EMPTY'), ST_Area(ST_GeomFromText('GEOMETRYCOLLECTION EMPTY'));
--> 0 | 0 | 0 | 0 | 0

SELECT ST_Distance(e, p), ST_MaxDistance(p, e), ST_LongestLine(e, p), ST_DistanceSphere(e, p), ST_Centroid(e), ST_Distance(p, n), ST_X(n), ST_Azimuth(p, n)
FROM (SELECT mpoint 'EMPTY' e, point '(1 2)' p, ST_GeomFromText('POINT EMPTY') n);
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT ST_Area(g) / pow(0.149053797, 2), ST_Perimeter(g) / 0.149053797, ST_Length(g) / 0.149053797, ST_Distance(g, point '(3 3)') / 0.149053797, ST_Distance(g, point '(1 1)')
FROM (SELECT polygon '((0 0, 10 0, 10 10, 0 10, 0 0), (2 2, 2 4, 4 4, 4 2, 2 2))' g);
--> 96 | 48 | 48 | 1 | 0

SELECT ST_MaxDistance(g, g) / 0.149053797, ST_LongestLine(point '(9 0)', g) FROM (SELECT line '(0 0, 1 1, 3 4)' g);
--> 5 | LINESTRING(9 0,0 0)

SELECT ST_Length(ST_ToGeom(gline '(179 0, 0 0, -179 0)')) / 0.149053797 / pow(2, 28) * 360, ST_Length(0, 0, double('NaN'), 1);
--> 358 | NULL

SELECT degrees(ST_Angle(point '(0 0)', point '(10 10)', point '(20 0)')), degrees(ST_Angle(point '(0 10)', point '(10 0)')),
  degrees(ST_Angle(point '(0 0)', point '(0 1)', point '(0 1)', point '(-1 1)')), degrees(ST_Angle(line '(0 0, 5 9, 1 0)', line '(5 5, 5 4)')),
  ST_Angle(point '(1 1)', point '(2 2)');
--> 270 | 90 | 270 | 90 | 0

SELECT ST_Angle(point '(10 10)', point '(10 10)'), ST_Angle(point '(0 0)', point '(1 1)'), ST_Angle(line 'EMPTY', line '(0 0, 1 1)'), ST_Azimuth(point '(1 1)', point '(1 1)');
--> NULL | NULL | NULL | NULL

SELECT degrees(ST_Azimuth(point '(0 0)', ST_Point(x, y))) FROM VALUES (0, 1), (1, 0), (0, -1), (-1, 0), (-1e-300, 1) AS t(x, y);
--> 0
--> 90
--> 180
--> 270
--> 0

-- On WGS 84 the equator's radius is 6378137 m, a quarter meridian is 10001965.729 m, and the surface is 510065621.724 km2.
SELECT ST_Distance(gpoint '(179.5 0)', gmpoint '(0 0, -179.5 0)') / radians(6378137), ST_Length(gline '(0 0, 0 90)'),
  ST_Area(gpolygon '((135 0, -135 0, 180 90, 135 0))') * 8 / 1e6, degrees(ST_Azimuth(gpoint '(179 0)', gpoint '(-179 0)'));
--> 1 | 10001965.729 | 510065621.724 | 90

SELECT ST_DistanceSphere(gmpoint '(0 0, 10 89)', gpoint '(-170 89)') / radians(6367444), ST_DistanceSphere(mpoint '(0 0, 9 9)', point '(-67108864 0)') / radians(6367444);
--> 2 | 90

SELECT ST_Length(gline '(45 100, 46 101)');
--! Latitude out of range in ST_Length

SELECT ST_Area(line '(0 0, 1 1)');
--? ST_Area cannot take (linestring). It takes:
--? ST_Area(g: [multi]polygon) -> float64

SELECT ST_LengthSphere(polygon 'EMPTY');
--? Pass the polygon's ST_Boundary.

SELECT ST_Distance(gline '(0 0, 1 1)', gpoint '(1 1)');
--> 0.0

SELECT ST_DistanceSphere(line '(0 0, 1 1)', point '(1 1)');
--? ST_DistanceSphere cannot take (linestring, point)

-- The any types are checked row by row. A collection of one dimension counts as its multi kind.
SELECT ST_Length(ST_GeomFromText(t)) / 0.149053797 FROM VALUES ('LINESTRING(0 0, 3 4)'), ('POLYGON((0 0, 3 0, 0 4, 0 0))'), ('GEOMETRYCOLLECTION(LINESTRING(0 0, 1 0))') AS v(t);
--> 5
--> 12
--> 1

SELECT ST_LineMerge(ST_GeomFromText('POINT(1 2)'));
--! Wrong geometry type in ST_LineMerge: argument 1 is a POINT, and must be a LINESTRING or MULTILINESTRING
--! ST_CollectionExtract

-- In a column of mixed kinds, each measure counts the parts that have it. A unit is 360 / 2^28 degrees on the equator.
SELECT round(ST_Area(g) / pow(0.149053797, 2)), round(ST_Perimeter(g) / 0.149053797), round(ST_Length(g) / 0.149053797),
  round(ST_Area(ST_ToGeog(g)) / pow(0.149053797, 2)), round(ST_Perimeter(ST_ToGeog(g)) / 0.149053797), round(ST_Length(ST_ToGeog(g)) / 0.149053797)
FROM (SELECT ST_GeomFromText(t) AS g FROM VALUES ('POINT(1 2)'), ('LINESTRING(0 0, 3 4)'),
  ('GEOMETRYCOLLECTION(POINT(9 9), LINESTRING(5 0, 7 0), POLYGON((0 0, 3 0, 0 4, 0 0)))') AS v(t));
--> 0.0 | 0.0 | 0.0 | 0.0 | 0.0 | 0.0
--> 0.0 | 0.0 | 5.0 | 0.0 | 0.0 | 5.0
--> 6.0 | 12.0 | 14.0 | 6.0 | 12.0 | 14.0

SELECT ST_Area(point '(1 2)');
--? ST_Area cannot take (point)

SELECT ST_Angle(ST_GeomFromText('POINT(1 2)'), ST_GeomFromText('LINESTRING(0 0, 1 1)'));
--! two points or two lines

-- A call over a scalar subquery is computed once, and gives every row its value.
SELECT ST_X(ST_Translate((SELECT ST_Point(max(id), 0) FROM range(4)), 1, 0)) + id, ST_X((SELECT ST_Point(max(id), 0) FROM range(0))) FROM range(2);
--> 4 | NULL
--> 5 | NULL

SELECT transform(array(point '(1 2)', NULL), p -> ST_Y(p));
--> [2.0, NULL]
