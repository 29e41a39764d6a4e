-- A twin gives NULL for the bad row alone.
SELECT ST_Y(ST_ToGeog(TRY_ST_ToGeom(ST_GeogPoint(0, 45 + 50 * id)))) FROM range(2) ORDER BY id;
--> 45
--> NULL
SELECT TRY_ST_Transform(1, 2, 'EPSG:1'), TRY_ST_LineMerge(anygeometry 'POINT(1 2)'), TRY_ST_X(anygeometry 'POINT(1 2)');
--> NULL | NULL | 1
SELECT TRY_ST_Intersection(polygon '((0 0, 4 4, 4 0, 0 4, 0 0))', ST_MakeEnvelope(1, 0, 3, 9));
--> NULL
SELECT id % 2, ST_NumGeometries(TRY_ST_Union_Agg(IF(id = 1, polygon '((0 0, 4 4, 4 0, 0 4, 0 0))', ST_MakeEnvelope(id, 0, id + 2, 1))))
  FROM range(0, 9, 1, 3) GROUP BY 1 ORDER BY 1;
--> 0 | 1
--> 1 | NULL

-- A bow tie that crosses itself on the equator.
SELECT ST_Union(ST_ToGeom(gpolygon '((15 -1, 17 1, 17 -1, 15 1, 15 -1))'), ST_ToGeom(gpolygon '((15 0, 18 0, 18 3, 15 0))'));
--! (longitude 16.000000, latitude 0.000000)
SELECT ST_IsValid(gpoint '(45 95)'), ST_IsValidReason(gline '(0 0, 45 -95)'), ST_IsValid(gpoint '(45 90)'), ST_IsValid(point '(45 95)');
--> false | Latitude out of range[45 -95] | true | true

-- Named arguments.
SELECT ST_Buffer(radius => TO_METERS(10, 0), segs_per_quadrant => 1, g => point '(0 0)'), ST_Point(1, Y => 2);
--> POLYGON((10 0,0 10,-10 0,0 -10,10 0)) | POINT(1 2)
SELECT ST_Buffer(point '(0 0)', width => 5);
--? fit no form of ST_Buffer
SELECT ST_Point(1, x => 2);
--? fit no form of ST_Point

-- As in JTS, a line of no length is its point.
SELECT ST_Equals(point '(1 2)', line '(1 2, 1 2)');
--> true
