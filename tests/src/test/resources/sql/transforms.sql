-- A UTM zone's central meridian meets the equator at (500000 0). Web Mercator's x is 6378137 m for each radian.
SELECT ST_Transform(500000, 0, 'urn:ogc:def:crs:EPSG::32633'), ST_Transform(500000, 0, '32633'), ST_Transform(1, 2, 'OGC:CRS84');
--> POINT(15 0) | POINT(15 0) | POINT(1 2)
SELECT ST_Transform(190, 50, 'EPSG:4269'), ST_Transform(20037508.342789244, 0, 'EPSG:3857');
--> POINT(190 50) | POINT(180 0)
SELECT ST_Transform(21000000, 0, 'EPSG:3857');
--! is beyond the reach of EPSG:3857
SELECT ST_Transform('LINESTRING(500000 0, 500000 0)', '+proj=utm +zone=34 +datum=WGS84');
--> LINESTRING(21 0,21 0)
SELECT ST_Transform(15, 0, 'EPSG:4326', 'EPSG:32633')[0], ST_Transform('POINT(0 0)', 'EPSG:4326', 'EPSG:3857') LIKE 'SRID=3857;POINT(0 %';
--> 500000 | true
SELECT ST_Transform(ST_Transform(gpoint '(16 45)', 'EPSG:3765')), ST_Transform(ST_Transform(point '(67108864 0)', 'EPSG:3857')::binary, 'EPSG:3857');
--> POINT(16 45) | POINT(90 0)
SELECT ST_Transform(double('NaN'), 0, 'EPSG:32633');
--> NULL

-- A projected coordinate passes neither as units nor as degrees.
SELECT ST_GeomFromWKB(ST_Transform(gpoint '(16 45)', 3765 + id)) FROM range(1);
--! has SRID 3765
SELECT ST_GeogFromText(ST_Transform('POINT(16 45)', 'EPSG:4326', 'EPSG:3765'));
--! has SRID 3765
SELECT ST_Transform('SRID=3765;POINT(500000 5000000)', 'EPSG:32633');
--! has SRID 3765, and is read as EPSG:32633
SELECT ST_Transform(500000, 5000000, 'EPSG:4326');
--! is not a longitude and a latitude
SELECT ST_Transform('POINT(1 2)');
--! has no SRID
SELECT ST_Transform(gpoint '(16 45)', '+proj=utm +zone=33 +datum=WGS84');
--? has no code to label the result with
SELECT ST_Transform('500000', '0', 'EPSG:32633');
--! Cast an x and a y that are text to double
SELECT ST_Transform(1, 2, 'EPSG:1');
--! EPSG:1 is no system of two dimensions that Loxo has a code for
-- The values are PROJ's.
SELECT round(ST_X(p), 3), round(ST_Y(p), 3) FROM (SELECT explode(array(ST_Transform(1000000, 500000, 'ESRI:102005'), ST_Transform(1000000, 5000000, 'ESRI:54008'))) p);
--> -83.68 | 42.893
--> 12.713 | 45.135

-- The first order of the curve runs south-west, north-west, north-east, south-east.
SELECT transform(array('(-90 -45)', '(-90 45)', '(90 45)', '(90 -45)'), p -> shiftright(ST_Hilbert(ST_GeogFromText('POINT' || p)), 60));
--> [0, 1, 2, 3]
SELECT ST_Hilbert(polygon 'EMPTY'), shiftright(ST_Hilbert(ST_ToGeom(gpoint '(15.1 45.1)')), 20) = shiftright(ST_Hilbert(gpoint '(15.1 45.1)'), 20);
--> NULL | true
-- Cells that follow each other on the curve are neighbours.
SELECT max(abs(x - px) + abs(y - py)) FROM (
  SELECT x, y, lag(x) OVER w AS px, lag(y) OVER w AS py FROM (SELECT id % 32 AS x, id div 32 AS y FROM range(1024))
  WINDOW w AS (PARTITION BY 1 ORDER BY ST_Hilbert(ST_GeogPoint((x + 0.5) * 360 / 32 - 180, (y + 0.5) * 180 / 32 - 90))));
--> 1

-- An old ellipsoid alone does not say where its degrees lie.
SELECT ST_Transform(3500000, 5500000, '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel');
--! has no known shift to WGS 84
SELECT ST_X(ST_Transform(3500000, 5500000, '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=0,0,0'));
--> 9

-- A track keeps its times as M: type 2 with the flags of M and of an SRID, then 32633, two pings, and the last one's second.
SELECT left(hex(w), 26), right(hex(w), 16), ST_Duration(ST_Transform(t, 4326)) = INTERVAL 1 SECOND
FROM (SELECT t, ST_Transform(t, 32633) AS w FROM (SELECT 'LINESTRING M (15 0 1, 15 1 2)'::track AS t));
--> 0102000060797F000002000000 | 0000000000000040 | true
