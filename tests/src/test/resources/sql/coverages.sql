-- Default mode only: Spark needs constant folding for the frame of a window.
-- Two lots share a bent border, whose corner is a triangle of 50 square metres. A third meets them in a T.
CREATE OR REPLACE TEMP VIEW lots AS SELECT /*+ REPARTITION(3) */ id, wkt, ST_GeomFromText(wkt, 32618) g FROM VALUES
(1, 'POLYGON((0 0,100 0,101 50,100 100,0 100,0 0))'), (2, 'POLYGON((100 0,200 0,200 100,100 100,101 50,100 0))'),
(3, 'POLYGON((0 100,200 100,200 200,0 200,0 100))'), (4, NULL), (5, 'POLYGON EMPTY') AS t(id, wkt);

SELECT id, ST_AsText(s), ST_SRID(s), ST_NPoints(kept), ST_AsText(e), ST_SRID(e), n FROM (SELECT id, ST_CoverageSimplify(g, 7.1) OVER () s, ST_CoverageSimplify(g, 7) OVER () kept, ST_CoverageInvalidEdges(g) OVER () e, count(*) OVER () n FROM lots) ORDER BY id;
--> 1 | POLYGON((0 0,100 0,100 100,0 100,0 0)) | 32618 | 6 | MULTILINESTRING((100 100,0 100)) | 32618 | 5
--> 2 | POLYGON((100 0,200 0,200 100,100 100,100 0)) | 32618 | 6 | MULTILINESTRING((200 100,100 100)) | 32618 | 5
--> 3 | POLYGON((0 100,100 100,200 100,200 200,0 200,0 100)) | 32618 | 6 | MULTILINESTRING((0 100,200 100)) | 32618 | 5
--> 4 | NULL | NULL | NULL | NULL | NULL | 5
--> 5 | POLYGON EMPTY | 32618 | 0 | NULL | NULL | 5

-- Each partition is a coverage. An order changes nothing, and a filter above the window does not go below it.
SELECT ST_NPoints(s), e FROM (SELECT id, ST_CoverageSimplify(g, 7.1) OVER (ORDER BY id DESC) s, ST_CoverageInvalidEdges(g, 1) OVER (PARTITION BY id DIV 3) e FROM lots) WHERE id = 3;
--> 6 | NULL

-- The same corner is 4.65 square metres in a grid of feet, and 1.11 in World-Point units.
SELECT ST_NPoints(ST_CoverageSimplify(ST_GeomFromText(wkt, 2263), 2.2) OVER ()), ST_NPoints(ST_CoverageSimplify(ST_GeomFromText(wkt, 2263), 2.1) OVER ()),
ST_NPoints(ST_CoverageSimplify(ST_GeomFromText(wkt), 1.1) OVER ()), ST_NPoints(ST_CoverageSimplify(ST_ToGeog(ST_GeomFromText(wkt)), 1) OVER ()) FROM lots WHERE id = 1;
--> 5 | 6 | 5 | 6

SELECT count(e) FROM (SELECT ST_CoverageInvalidEdges(s) OVER () e FROM (SELECT ST_CoverageSimplify(g, 0) OVER () s FROM lots));
--> 0
SELECT ST_CoverageSimplify(g, 1) OVER () FROM lots WHERE id > 5;

SELECT ST_CoverageSimplify(g, 1) FROM lots;
--? ST_CoverageSimplify is a window function
SELECT ST_CoverageInvalidEdges(g, id) OVER () FROM lots;
--? must be a constant that is not negative
SELECT ST_CoverageSimplify(g, 1) OVER (ORDER BY id ROWS 1 PRECEDING) FROM lots;
--? cannot have a frame
SELECT ST_CoverageSimplify(ST_Boundary(g), 1) OVER () FROM lots;
--! ST_CoverageSimplify
--! ST_CollectionExtract
SELECT ST_CoverageInvalidEdges(IF(id = 1, ST_GeomFromText(wkt, 2263), g)) OVER () FROM lots;
--! 2263
--! 32618
--! ST_Transform
SELECT ST_CoverageSimplify(ST_GeomFromText(wkt, 3857), 1) OVER () FROM lots;
--! Drop the ST_Transform

-- A square of 100 m has 328.08 US feet, and the fourth one starts at 984.25.
SELECT ST_SRID(s[0]), size(s), round(ST_XMin(s[0]), 2), round(ST_Area(s[0]), 6), s[0] = ST_SquareGrid(ST_Point(1200, 99, 2263), 100)[0] FROM (SELECT ST_SquareGrid(ST_Point(1000, 10, 2263), 100) s);
--> 2263 | 1 | 984.25 | 10000 | true
SELECT ST_SquareGrid(gpoint '(16 45)', 100);
--? ST_Transform

SELECT ST_NRings(ST_RemoveHoles(g, 0.9)), ST_NRings(ST_RemoveHoles(g, 1)), ST_SRID(ST_RemoveHoles(g)), ST_RemoveHoles(line '(0 0, 1 1)') FROM (SELECT ST_GeomFromText('POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,1 6,3 6,3 1,1 1))', 2263) g);
--> 2 | 1 | 2263 | LINESTRING(0 0,1 1)

SELECT ST_NumGeometries(ST_Split(l, ST_ClosestPoint(l, p))), ST_NumGeometries(ST_Split(ST_Transform(l, 32633), ST_ClosestPoint(ST_Transform(l, 32633), ST_Transform(p, 32633))))
FROM (SELECT gline '(15.971 45.811, 15.973 45.812)' l, gpoint '(15.972 45.812)' p);
--> 2 | 2
