-- A flat cap adds nothing at the ends, and a square one adds the radius at each. The line is 1,113.2 m long.
SELECT round(ST_Area(ST_Buffer(g, 10, 'endcap=flat')), -1), round(ST_Area(ST_Buffer(g, 10, 'endcap=square')), -1), round(ST_Area(ST_Buffer(g, 10, 'side=left')), -1)
FROM VALUES (gline '(179.995 0, -179.995 0)') AS t(g);
--> 22260.0 | 22660.0 | 11130.0

SELECT ST_Buffer(gpoint '(1 2)', 10, 'endcap=pointed');
--! pointed

-- A degree is 111,319 m along the equator, and 110,574 m across it.
SELECT round(ST_MaximumInscribedCircle(g).radius, -1), round(ST_MinimumClearance(g)), ST_IsValidDetail(g).valid, ST_Covers(g, ST_GeneratePoints(g, 50))
FROM VALUES (gpolygon '((179.99 0, -179.99 0, -179.99 0.01, 179.99 0.01, 179.99 0))') AS t(g);
--> 550.0 | 1106.0 | true | true

SELECT round(ST_MinimumBoundingRadius(gline '(179.99 0, -179.99 0)').radius), ST_IsValidDetail(polygon '((0 0, 2 2, 2 0, 0 2, 0 0))').location;
--> 1113.0 | POINT(1 1)

SELECT ST_GeoHashNeighbors('u2'), ST_LineSegments(line '(0 0, 1 1, 2 0)');
--> [u3, u9, u8, sx, sr, sp, u0, u1] | [LINESTRING(0 0,1 1), LINESTRING(1 1,2 0)]

SELECT ST_DBSCAN(gpoint '(1 2)', 1, 2);
--? Write ST_ClusterDBSCAN

SELECT ST_ClusterDBSCAN(gpoint '(1 2)', 1, 2);
--? OVER

-- A depot whose pings are all within reach of each other, a stray, and a NULL.
SELECT cluster, count(*) FROM (
  SELECT ST_ClusterDBSCAN(CASE id WHEN 0 THEN NULL WHEN 1 THEN gpoint '(16 46)' ELSE ST_GeogPoint(15 + id % 317 * 1e-6, 45 + id * 1e-9) END, 100, 5) OVER () AS cluster
  FROM range(100002))
GROUP BY cluster ORDER BY cluster;
--> NULL | 2
--> 0 | 100000
