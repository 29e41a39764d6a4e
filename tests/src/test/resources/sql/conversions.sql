SELECT ST_PointFromText('POINT EMPTY');
--! Malformed WKT input in ST_PointFromText

SELECT ST_MPolyFromText('POLYGON((0 0, 1 0, 0 1, 0 0))');
--! Wrong WKT type in ST_MPolyFromText

SELECT ST_GeogPolygonFromText('POLYGON((0 0, 1 0, 0 1, 1 1))');
--! Invalid polygon ring in ST_GeogPolygonFromText

SELECT ST_LineFromWKB(x'0102000000FFFFFF7F');
--! Malformed WKB input in ST_LineFromWKB
--! at byte 5 of x'0102000000ffffff7f'

SELECT ST_GeogLineFromWKB(ST_AsBinary(point '(1 2)'));
--! Wrong WKB type in ST_GeogLineFromWKB

SELECT ST_GeomFromText('SRID=4326;POINT(15 45)');
--! Wrong SRID in ST_GeomFromText
--! ST_GeogFromText

SELECT ST_GeomFromText(repeat('GEOMETRYCOLLECTION(', 70));
--! at most 64 levels

SELECT TRY_ST_PointFromText(t) FROM VALUES ('POINT(1 2)'), ('POINT(1'), ('LINESTRING(0 0, 1 1)'), (NULL) AS v(t);
--> POINT(1 2)
--> NULL
--> NULL
--> NULL

-- A TRY_ twin forgives its own input only.
SELECT TRY_ST_GeomFromWKB(ST_AsBinary(ST_PointFromText('x')));
--! Malformed WKT input in ST_PointFromText

SELECT ST_GeomFromText('GEOMETRYCOLLECTION(POINT EMPTY, MULTIPOINT(1 2, 3 4))'), ST_GeogFromText('0101000020E6100000000000000000F03F0000000000000040');
--> GEOMETRYCOLLECTION(POINT EMPTY,MULTIPOINT((1 2),(3 4))) | POINT(1 2)

SELECT ST_AsText(ST_Point(0.1D + 0.2D, -1e-9)), ST_AsText(ST_Point(0.1D + 0.2D, 1e20), 17), ST_AsText(ST_Point(1.6, 2.4), 0);
--> POINT(0.3 0) | POINT(0.30000000000000004 100000000000000000000) | POINT(2 2)

SELECT ST_AsText(point '(1 2)', -1);
--! digits must not be negative

SELECT ST_ToGeog(ST_ToGeom(gpolygon '((-180 -90, 180 -90, 180 -60, -180 -60, -180 -90))'));
--> POLYGON((-180 -90,180 -90,180 -60,-180 -60,-180 -90))

SELECT ST_ToGeom(gpoint '(45.8 115.9)');
--! Latitude out of range in ST_ToGeom
--! swapped

SELECT TO_WPY(-91);
--! swapped

SELECT ST_ToGeom(point '(1 2)');
--? ST_ToGeom cannot take (point)

SELECT ST_Area('POLYGON((0 0, 1 0, 0 1, 0 0))');
--? ST_Area cannot take (text). Parse the text first

SELECT ST_Area(x'00');
--? Parse the bytes first

SELECT ST_LineFromWKB('0102');
--? Use the FromText function
