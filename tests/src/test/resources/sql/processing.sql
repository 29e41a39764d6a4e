SELECT ST_Buffer(polygon '((0 0, 10 0, 5 5, 0 0))', -100), ST_Buffer(point '(0 0)', -1), ST_Buffer(mline '((0 0, 1 1))', 0), ST_Buffer(line 'EMPTY', 5), ST_Buffer(point '(0 0)', double('NaN'));
--> POLYGON EMPTY | POLYGON EMPTY | MULTIPOLYGON EMPTY | POLYGON EMPTY | NULL

SELECT ST_Buffer(polygon '((0 0, 5 0, 10 0, 5 5, 0 0))', 0), ST_NPoints(ST_Buffer(point '(0 0)', 5, 0)), ST_NPoints(ST_Buffer(point '(0 0)', 5));
--> POLYGON((0 0,5 0,10 0,5 5,0 0)) | 33 | 33

-- At latitude 60 a metre takes twice the units.
SELECT ST_MaxDistance(p, ST_Buffer(p, 10, 1)) FROM (SELECT ST_ToGeom(gpoint '(15 60)') p);
--> 10.0000

SELECT ST_Buffer(point '(0 0)', 5, -1);
--! Function argument segs_per_quadrant must not be negative.

SELECT ST_Buffer(point '(0 0)', 5, 1000000000);
--! segs_per_quadrant asks for 1,000,000,000 segments in a quarter circle, and the limit is 10,000

SELECT ST_Buffer(point '(0 0)', 5, 2.5);
--? Cast the whole number to BIGINT.

SELECT ST_Translate(gpoint '(0 0)', 5, 5);
--? It works on a plane

CREATE TEMP VIEW dumbbell AS SELECT polygon '((0 0, 100 0, 100 49, 200 49, 200 0, 300 0, 300 100, 200 100, 200 51, 100 51, 100 100, 0 100, 0 0))' g;

SELECT ST_Buffer(g, -1) FROM dumbbell;
--! leaves 2 pieces
--! Pass ST_Multi(g)

SELECT ST_GeometryType(ST_Buffer(ST_Multi(g), -1)), ST_Buffer(g::anygeometry, -1) = ST_Buffer(ST_Multi(g), -1) FROM dumbbell;
--> MultiPolygon | true

SELECT ST_ConvexHull(mpoint '(3 4, 3 4)'), ST_ConvexHull(line '(2 2, 0 0, 1 1)'), ST_ConvexHull(mpolygon 'EMPTY');
--> POLYGON((3 4,3 4,3 4,3 4)) | POLYGON((0 0,2 2,2 2,0 0)) | POLYGON EMPTY

SELECT ST_ConvexHull(point '(3 4)');
--? ST_ConvexHull cannot take (point)

CREATE TEMP VIEW square AS SELECT polygon '((0 0, 4 0, 4 4, 0 4, 0 0))' g;

-- Only the lower dimension of the two counts.
SELECT ST_Intersection(g, line '(4 4, 9 9)'), ST_Intersection(g, ST_Translate(g, 4, 0)), ST_Intersection(line '(0 0, 2 2)', line '(0 2, 2 0)'), ST_Intersection(g, mpoint '(4 4, 9 9)'), ST_Intersection(g, line 'EMPTY') FROM square;
--> MULTILINESTRING EMPTY | MULTIPOLYGON EMPTY | MULTILINESTRING EMPTY | MULTIPOINT((4 4)) | MULTILINESTRING EMPTY

SELECT ST_Difference(line '(2 2, 9 2)', g), ST_Difference(g, g), ST_Difference(g, line '(0 0, 4 4)') = ST_Multi(g), ST_Difference(mpoint '(1 1, 9 9)', g), ST_Union(g, polygon 'EMPTY') = ST_Multi(g) FROM square;
--> MULTILINESTRING((4 2,9 2)) | MULTIPOLYGON EMPTY | true | MULTIPOINT((9 9)) | true

SELECT ST_Intersection(c, g), ST_Intersection(point '(1 1)', c), ST_Difference(c, g) FROM square, (SELECT anygeometry 'GEOMETRYCOLLECTION(POINT(1 1), LINESTRING(2 2, 9 2))' c);
--> GEOMETRYCOLLECTION(POINT(1 1),LINESTRING(2 2,4 2)) | MULTIPOINT((1 1)) | MULTILINESTRING((4 2,9 2))

SELECT ST_Clip(point '(1 1)', 0, 0, 2, 2), ST_Clip(g, 5, 5, 6, 6), ST_Clip(g, 1, 0, 1, 9), ST_Area(ST_Clip(g, 3, double('-inf'), double('inf'), 9)) / ST_Area(g), ST_Clip(line 'EMPTY', 0, 0, 1, 1) FROM square;
--> MULTIPOINT((1 1)) | MULTIPOLYGON EMPTY | MULTIPOLYGON EMPTY | 0.250000 | MULTILINESTRING EMPTY

SELECT ST_Union(g, line '(0 0, 1 1)') FROM square;
--? ST_Union cannot take (polygon, linestring)

SELECT ST_Union(g::anygeometry, ST_GeomFromText('POINT(1 1)')) FROM square;
--! are not of one dimension

SELECT ST_Intersection(g, polygon '((0 0, 4 4, 4 0, 0 4, 0 0))') FROM square;
--! Invalid geometry in ST_Intersection: Self-intersection at POINT(2 2) (longitude 0.000003, latitude 0.000003). Repair the shape with ST_MakeValid

-- A mirror keeps shells counter-clockwise.
SELECT ST_Scale(polygon '((0 0, 4 0, 0 3, 0 0))', -1, 1), ST_Translate(mpoint 'EMPTY', 1, 1), ST_Rotate(point '(1 1)', double('NaN')), ST_Translate(anygeometry 'POINT EMPTY', 1, 1);
--> POLYGON((0 0,0 3,-4 0,0 0)) | MULTIPOINT EMPTY | NULL | POINT EMPTY

SELECT ST_Scale(point '(1e300 1)', 1e300, 1);
--! Invalid coordinate in ST_Scale

SELECT ST_Boundary(g), ST_Boundary(point '(1 1)'), ST_Boundary(line '(0 0, 1 0, 1 1, 0 0)'), ST_Boundary(mline '((0 0, 1 1), (1 1, 2 0))'), ST_IsValid(g), ST_IsValid(ST_GeogPolygon(0, 0, 1, 1, 1, 0, 0, 1)) FROM square;
--> MULTILINESTRING((0 0,4 0,4 4,0 4,0 0)) | MULTIPOINT EMPTY | MULTIPOINT EMPTY | MULTIPOINT((0 0),(2 0)) | true | false

CREATE TEMP VIEW results AS SELECT ST_Buffer(g, 1) a, ST_Buffer(ST_Multi(g), 1) b, ST_Buffer(u, 1) c, ST_Intersection(u, point '(1 1)') d,
  ST_Intersection(u, g) e, ST_Union(u, g) f, ST_Rotate(g, 1) h, ST_ToGeog(u) i, ST_Clip(line 'EMPTY', 0, 0, 1, 1) j, ST_Centroid(u) k, ST_ToGeog(g) l
FROM (SELECT g, g::anygeometry u FROM square);

DESCRIBE results;
--> a | polygon | NULL
--> b | multipolygon | NULL
--> c | anygeometry | NULL
--> d | multipoint | NULL
--> e | anygeometry | NULL
--> f | multipolygon | NULL
--> h | polygon | NULL
--> i | anygeography | NULL
--> j | multilinestring | NULL
--> k | point | NULL
--> l | geogpolygon | NULL

-- 300 circles of 40,000 vertices each.
SELECT ST_Buffer(ST_Collect(transform(sequence(1, 300), x -> ST_Point(x * 100, 0))), 1, 10000);
--! segs_per_quadrant asks for 12,000,000 vertices
