-- Shapes that stay in their grid. EPSG:27700 is in metres. EPSG:2263 is in US feet, 3,937 of which are 1,200 m.
-- In EPSG:32633, (500000, 0) is longitude 15 on the equator, and by pyproj (16, 45) has the easting 578815.3.

-- Making one.
SELECT ST_Point(1, 2, 27700), ST_Point(1, 2, 'EPSG:27700'), ST_SetSRID(ST_Point(1.5, 2), 27000 + 700), ST_GeomFromText('POINT(1 2)', 'ESRI:102003'),
  ST_GeomFromEWKT('SRID=27700;POINT(1 2)'), ST_MPointFromText('POINT(1 2)', 2263), ST_MakeEnvelope(0, 0, 2, 1, 27700),
  ST_SetSRID(projected 'SRID=2263;POINT(1 2)', 27700), ST_SRID(ST_Point(1, 2, 7415)), ST_Point(500000, 0, 32633 + id), ST_SRID(ST_Point(1, 2, 4269))
FROM range(1);
--> SRID=27700;POINT(1 2) | SRID=27700;POINT(1 2) | SRID=27700;POINT(1.5 2) | SRID=102003;POINT(1 2) | SRID=27700;POINT(1 2) | SRID=2263;MULTIPOINT((1 2)) | SRID=27700;POLYGON((0 0,2 0,2 1,0 1,0 0)) | SRID=27700;POINT(1 2) | 28992 | POINT(15 0) | 4326

-- ST_Transform. Degrees that name their system are not taken for World-Point units.
SELECT ST_X(ST_Transform(gpoint '(16 45)', 32633)), ST_X(ST_Transform(ST_Point(16 + id / 2, 45), 'EPSG:4326', 'EPSG:32633')),
  ST_Transform(ST_Point(15.0 + id, 0.0), 4326, 32633), ST_Transform(ST_SetSRID(ST_Point(500000, 0), 32633), 4326),
  ST_Transform(ST_Point(500000, 0), 'EPSG:32633', 'EPSG:4326'), ST_Transform(ST_Point(500000, 0, 32633), 32733),
  ST_Transform(ST_Point(0.1, 0.3, 27700), 27700) = ST_Point(0.1, 0.3, 27700), ST_Transform(ST_Transform(ST_Point(500000, 0, 32633), 4258)),
  ST_Transform(gpoint '(15 0)', 32633 + id)::projected, ST_Transform(gpoint '(15 0)', 32633)::binary = ST_Transform(gpoint '(15 0)', 32633 + id),
  ST_Transform(gpoint '(15 0)', 'EPSG:4326'), ST_X(ST_Transform(point '(67108864 0)', 3857)) / pi()
FROM range(1);
--> 578815.3 | 578815.3 | SRID=32633;POINT(500000 0) | POINT(15 0) | POINT(15 0) | SRID=32733;POINT(500000 10000000) | true | POINT(15 0) | SRID=32633;POINT(500000 0) | true | POINT(15 0) | 3189068.5

-- On its central meridian, UTM has the scale 0.9996.
SELECT sqrt(ST_Area(ST_Transform(g, 32618)) / ST_Area(g)) FROM (SELECT ST_Buffer(gpoint '(-75 40)', 100) AS g);
--> 0.999600

CREATE OR REPLACE TEMP VIEW feet AS SELECT ST_Point(id, 0, 2263) AS p, ST_Point(id + 3937, 0, 2263) AS q,
  ST_GeomFromText('LINESTRING(0 0, 3937 0)', 2263) AS l, ST_MakeEnvelope(id, 0, 3937, 3937, 2263) AS projected FROM range(1);

-- Lengths, areas, radii and tolerances are metres.
SELECT ST_Length(l), ST_Area(projected), ST_Perimeter(projected), ST_Distance(p, q), ST_MaxDistance(p, l), ST_HausdorffDistance(p, l), ST_FrechetDistance(p, l),
  ST_DWithin(p, q, 1200.001), ST_DWithin(p, q, 1199.999), ST_MinimumClearance(projected), ST_MinimumBoundingRadius(l).center, ST_MinimumBoundingRadius(l).radius, p <-> q, projected && q
FROM feet;
--> 1200 | 1440000 | 4800 | 1200 | 1200 | 1200 | 1200 | true | false | 1200 | SRID=2263;POINT(1968.5 0) | 600 | 1200 | true
SELECT ST_XMax(ST_Buffer(p, 1200)), ST_YMax(ST_Buffer(l, 1200, 'endcap=flat')), ST_XMin(ST_Buffer(projected, -300, 2)), ST_XMax(ST_Expand(p, 1200)), ST_OffsetCurve(l, 1200),
  ST_Project(p, 1200, 0), ST_NPoints(ST_Segmentize(l, 401)), ST_ReducePrecision(ST_Point(4000, 0, 2263), 1200), ST_Snap(p, q, 1201), ST_Snap(p, q, 1199),
  ST_NPoints(ST_Simplify(bent, 1201)), ST_NPoints(ST_Simplify(bent, 1199)), ST_NPoints(ST_SimplifyVW(bent, 14400001)), ST_NPoints(ST_SimplifyVW(bent, 14399999)),
  ST_NumGeometries(ST_DelaunayTriangles(projected, 1199)), ST_NumGeometries(ST_DelaunayTriangles(projected, 1201))
FROM (SELECT *, projected 'SRID=2263;LINESTRING(0 0, 39370 3937, 78740 0)' AS bent FROM feet);
--> 3937 | 3937 | 984.25 | 3937 | SRID=2263;MULTILINESTRING((0 3937,3937 3937)) | SRID=2263;POINT(0 3937) | 4 | SRID=2263;POINT(3937 0) | SRID=2263;POINT(3937 0) | SRID=2263;POINT(0 0) | 2 | 3 | 2 | 3 | 2 | 0

-- Coordinates are the grid's own, and each shape of a result keeps the SRID.
SELECT ST_Translate(p, 3, 4), ST_Rotate(q, pi() / 2), ST_Clip(l, 0, -1, 10, 1), ST_LineInterpolatePoint(l, 0.5), ST_LineLocatePoint(l, q), ST_DumpPoints(l),
  ST_MakeLine(array(p, NULL, q)), ST_Collect(p, q), ST_Collect(slice(array(p), 2, 1)), ST_IsValidDetail(l), ST_Intersection(projected, l), ST_Intersects(p, NULL),
  ST_Area(ST_Collect(projected, l)), ST_Length(ST_Collect(projected, l, p))
FROM feet;
--> SRID=2263;POINT(3 4) | SRID=2263;POINT(0 3937) | SRID=2263;MULTILINESTRING((0 0,10 0)) | SRID=2263;POINT(1968.5 0) | 1 | [SRID=2263;POINT(0 0), SRID=2263;POINT(3937 0)] | SRID=2263;LINESTRING(0 0,3937 0) | SRID=2263;MULTIPOINT((0 0),(3937 0)) | NULL | {true, NULL, NULL} | SRID=2263;LINESTRING(0 0,3937 0) | NULL | 1440000 | 6000

-- Text and bytes.
SELECT g::string, ST_AsText(g), ST_AsEWKT(g), hex(ST_AsBinary(g)), hex(ST_AsEWKB(g)), g::binary::projected = g, g::string::projected = g,
  TRY_CAST('POINT(1 2)' AS projected), TRY_ST_Distance(g, ST_Point(1, 2, 2263)), TRY_ST_Point(1, 2, 99999)
FROM (SELECT ST_Point(1 + id, 2, 27700) AS g FROM range(1));
--> SRID=27700;POINT(1 2) | POINT(1 2) | SRID=27700;POINT(1 2) | 0101000000000000000000F03F0000000000000040 | 0101000020346C0000000000000000F03F0000000000000040 | true | true | NULL | NULL | NULL

-- Beside geography, and for what needs degrees, it becomes geography by itself. A degree of the equator is 111,319.49 m.
SELECT ST_Distance(g, gpoint '(16 0)'), ST_DistanceSphere(g, g), coalesce(g, gpoint '(1 2)'), array(g, gline '(0 0, 1 1)'), ST_IntersectsBox(g, 14, -1, 16, 1),
  h3_pointash3(g, 5) = h3_longlatash3(15, 0, 5), ST_GeoHash(ST_Translate(g, 0, 9), 3) = ST_GeoHash(gpoint '(15 0.0001)', 3), ST_AsGeoJSON(g), ST_Intersects(track '(14 -1 0, 15 0.5 9)', g), g::gpoint
FROM (SELECT ST_Point(500000 + id, 0, 32633) AS g FROM range(1));
--> 111319.49 | 0 | POINT(15 0) | [POINT(15 0), LINESTRING(0 0,1 1)] | true | true | true | {"type":"Point","coordinates":[15,0]} | false | POINT(15 0)
SELECT ST_Point(500000, 0, 32633) UNION ALL SELECT gpoint '(1 2)';
--> POINT(15 0)
--> POINT(1 2)
CREATE TABLE grids (own projected, degrees geography) USING parquet;
INSERT INTO grids SELECT g, g FROM (SELECT ST_Point(500000, 0, 32633) AS g);
SELECT * FROM grids;
--> SRID=32633;POINT(500000 0) | POINT(15 0)
INSERT INTO grids SELECT degrees, degrees FROM grids;
--? ST_Transform(g, srid)
DROP TABLE grids;

-- A long edge is followed to a metre, and one across half of a world map does not go the short way.
SELECT ST_Distance(l::geography, ST_LineInterpolatePoint(l, 0.3)::geography) < 1, ST_Intersects(ST_GeomFromText('LINESTRING(-19e6 0, 19e6 0)', 3857), gline '(0 -1, 0 1)')
FROM (SELECT projected 'SRID=27700;LINESTRING(100000 100000, 100000 900000)' AS l);
--> true | true

-- Web Mercator has no true metres, but all that needs none works.
SELECT ST_Contains(box, ST_Point(1, 1, 3857)), ST_Centroid(box), ST_AsGeoJSON(ST_PointN(ST_ExteriorRing(box), 1)), TRY_ST_Buffer(box, 1) FROM (SELECT ST_MakeEnvelope(0, 0, 2, 2, 3857) AS box);
--> true | SRID=3857;POINT(1 1) | {"type":"Point","coordinates":[0,0]} | NULL
SELECT ST_Area(ST_Transform(gpolygon '((8 46, 9 46, 9 47, 8 46))', 3857));
--! No true metres in ST_Area: EPSG:3857
--! Drop the ST_Transform

-- Bad input.
SELECT ST_Intersects(ST_Point(1, 2, 27700), ST_Point(1, 2, 2263));
--! SRID 27700 and another has SRID 2263
--! ST_Transform
SELECT ST_Collect(array(ST_Point(1, 2, 27700), ST_Point(1, 2, 2263)));
--! Different grids in ST_Collect
SELECT ST_Contains(projected, ST_Point(1, 2)) FROM feet;
--? give the grid's SRID, as in ST_Point(x, y, 27700)
SELECT coalesce(p, ST_MakeEnvelope(0, 0, 1, 1)) FROM feet;
--? give the grid's SRID
SELECT ST_Area(ST_Transform(gpoint '(1 2)', 99999));
--! EPSG:99999 is no system
SELECT ST_Area(ST_Transform(gpoint '(1 2)', 'EPSG:99999'));
--? EPSG:99999 is no system
SELECT projected 'SRID=4326;POINT(1 2)';
--? has longitudes and latitudes
SELECT 'POINT(1 2)'::projected;
--! the input has no SRID
SELECT ST_SetSRID(gpoint '(15 45)', 32633);
--! ST_Transform(g, 32633)
SELECT ST_Transform(p, 'EPSG:4326', 'EPSG:32618') FROM feet;
--! has SRID 2263, and is read as EPSG:4326
SELECT ST_PointFromText('LINESTRING(0 0, 1 1)', 27700);
--! Wrong WKT type
SELECT ST_X(l) FROM feet;
--! argument 1 is a LINESTRING
SELECT ST_GeometryType(p) = 'ST_Point' FROM feet;
--? Write 'Point'
SELECT ST_Union(projected 'SRID=2263;POLYGON((0 0, 4 4, 4 0, 0 4, 0 0))', projected) FROM feet;
--! at POINT(2 2). Repair
SELECT ST_SetSRID(ST_Intersection(line '(0 0, 2 2)', line '(0 2, 2 0)'), 27700);
--! keeps only the lower dimension

-- The SRID of a projected shape names a grid as a constant does, and its EWKT and EWKB keep the grid.
SELECT ST_Point(1, 2, ST_SRID(g)), ST_SetSRID(ST_GeomFromWKB(ST_AsBinary(g)), ST_SRID(g)), ST_GeomFromEWKT(ST_AsEWKT(g)), ST_GeomFromEWKB(ST_AsEWKB(g)),
  ST_Distance(ST_Transform(ST_GeogPoint(15, 0), ST_SRID(g)), g)
FROM (SELECT ST_Point(500030 + id, 40, 32633) AS g FROM range(1));
--> SRID=32633;POINT(1 2) | SRID=32633;POINT(500030 40) | SRID=32633;POINT(500030 40) | SRID=32633;POINT(500030 40) | 50
SELECT ST_Length(ST_GeomFromWKB(ST_AsBinary(l))) FROM feet;
--! has no SRID, so it is read back as World-Point units
SELECT ST_Length(g) FROM (SELECT ST_GeomFromText(ST_AsText(l, 17)) AS g FROM feet);
--! has no SRID, so it is read back as World-Point units
SELECT ST_ExteriorRing(ST_Multi(projected)) FROM feet;
--! Take its parts with ST_Dump or ST_GeometryN

-- Where constructors give geography, the code of a grid still says what the numbers are.
SET spark.loxo.coordinates=degrees;
--> spark.loxo.coordinates | degrees
SELECT ST_Point(1, 2, 27700), ST_SetSRID(ST_Point(1, 2), 27700), ST_Area(ST_SetSRID(ST_MakeEnvelope(0, 0, 400, 300), 27700)), ST_GeomFromText('SRID=27700;POINT(1 2)'),
  ST_SetSRID(g, 32633), ST_Transform(g, 32633, 4326), ST_Transform(ST_GeomFromEWKT('SRID=4326;POINT(15 0)'), 'EPSG:4326', 'EPSG:32633')
FROM (SELECT ST_Point(500000, id) AS g FROM range(1));
--> SRID=27700;POINT(1 2) | SRID=27700;POINT(1 2) | 120000 | SRID=27700;POINT(1 2) | SRID=32633;POINT(500000 0) | POINT(15 0) | SRID=32633;POINT(500000 0)
RESET spark.loxo.coordinates;
