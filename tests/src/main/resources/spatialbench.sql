-- The twelve questions of SpatialBench (apache/sedona-spatialbench), put in Loxo's terms.
-- Each starts with its name, how far the sums of its last column may differ, and the columns of its bare scan.
-- The peers measure on a sphere, and Loxo on the ellipsoid.

-- q1 0.01 sum(length(t_pickuploc)) FROM trip
SELECT t_tripkey, t_pickuptime, ST_X(pickup), ST_Y(pickup), ST_Distance(pickup, ST_GeogFromWKT('POINT(-111.761 34.8697)')) AS away
FROM (SELECT *, ST_GeogFromWKB(t_pickuploc) AS pickup FROM trip)
WHERE ST_DWithin(pickup, ST_GeogFromWKT('POINT(-111.761 34.8697)'), 50000)
ORDER BY away, t_tripkey LIMIT 100;

-- q2 0.01 sum(length(t_pickuploc)) FROM trip
SELECT count(*) FROM trip
WHERE ST_Intersects(ST_GeogFromWKB(t_pickuploc), (SELECT ST_GeogFromWKB(z_boundary) FROM zone WHERE z_name = 'Coconino' LIMIT 1));

-- q3 0.01 sum(length(t_pickuploc)) FROM trip
SELECT date_trunc('month', t_pickuptime) AS month, avg(t_distance), avg(t_dropofftime - t_pickuptime), avg(t_fare), count(*)
FROM trip
WHERE ST_DWithin(
  ST_GeogFromWKB(t_pickuploc),
  ST_GeogFromWKT('POLYGON((-111.906 34.7347, -111.616 34.7347, -111.616 35.0047, -111.906 35.0047, -111.906 34.7347))'),
  5000)
GROUP BY month ORDER BY month;

-- q4 0.01 sum(length(t_pickuploc) + t_tip + t_tripkey) FROM trip
WITH best_tipped AS (SELECT t_pickuploc FROM trip ORDER BY t_tip DESC, t_tripkey LIMIT 1000)
SELECT z_zonekey, z_name, count(*) AS trips
FROM zone JOIN best_tipped ON ST_Within(ST_GeogFromWKB(t_pickuploc), ST_GeogFromWKB(z_boundary))
GROUP BY z_zonekey, z_name ORDER BY trips DESC, z_zonekey;

-- q5 0 sum(length(t_dropoffloc) + t_custkey + month(t_pickuptime)) FROM trip
SELECT c_custkey, c_name, date_trunc('month', t_pickuptime) AS month,
  ST_Area(TRY_ST_ConvexHull(ST_Collect_Agg(ST_GeogFromWKB(t_dropoffloc)))) AS roamed, count(*) AS trips
FROM trip JOIN customer ON t_custkey = c_custkey
GROUP BY 1, 2, 3 HAVING count(*) > 5
ORDER BY trips DESC, c_custkey, month LIMIT 100;

-- q6 0.01 sum(length(t_pickuploc)) FROM trip
SELECT z_zonekey, z_name, avg(t_totalamount), avg(t_dropofftime - t_pickuptime), count(*) AS trips
FROM zone JOIN trip ON ST_Within(ST_GeogFromWKB(t_pickuploc), ST_GeogFromWKB(z_boundary))
WHERE ST_Intersects(
  ST_GeogFromWKB(z_boundary),
  ST_GeogFromWKT('POLYGON((-112.211 34.4197, -111.311 34.4197, -111.311 35.3197, -112.211 35.3197, -112.211 34.4197))'))
GROUP BY z_zonekey, z_name ORDER BY trips DESC, z_zonekey;

-- q7 0.01 sum(length(t_pickuploc) + length(t_dropoffloc) + t_distance) FROM trip
SELECT t_tripkey, t_distance, direct, t_distance / nullif(direct, 0) AS detour
FROM (SELECT *, ST_Length(ST_MakeLine(ST_GeogFromWKB(t_pickuploc), ST_GeogFromWKB(t_dropoffloc))) AS direct FROM trip)
ORDER BY detour DESC NULLS LAST, t_distance DESC, t_tripkey LIMIT 100;

-- q8 0.01 sum(length(t_pickuploc)) FROM trip
SELECT b_buildingkey, b_name, count(*) AS trips
FROM building JOIN trip ON ST_DWithin(ST_GeogFromWKB(t_pickuploc), ST_GeogFromWKB(b_boundary), 500)
GROUP BY b_buildingkey, b_name ORDER BY trips DESC, b_buildingkey LIMIT 100;

-- q9 0.01 sum(length(b_boundary)) FROM building
WITH outlines AS (SELECT b_buildingkey AS id, ST_GeogFromWKB(b_boundary) AS g FROM building),
overlapping AS (
  SELECT a.id AS one, b.id AS other, ST_Area(a.g) + ST_Area(b.g) AS both_areas, ST_Area(ST_Intersection(a.g, b.g)) AS shared
  FROM outlines a JOIN outlines b ON ST_Intersects(a.g, b.g) AND a.id < b.id)
SELECT one, other, shared, shared / (both_areas - shared) AS likeness
FROM overlapping ORDER BY likeness DESC, one, other LIMIT 100;

-- q10 0.05 sum(length(t_pickuploc) + t_distance) FROM trip
SELECT z_zonekey, z_name, avg(t_dropofftime - t_pickuptime) AS duration, avg(t_distance), count(t_tripkey)
FROM zone LEFT JOIN trip ON ST_Within(ST_GeogFromWKB(t_pickuploc), ST_GeogFromWKB(z_boundary))
GROUP BY z_zonekey, z_name ORDER BY duration DESC NULLS LAST, z_zonekey LIMIT 100;

-- q11 0.01 sum(length(t_pickuploc) + length(t_dropoffloc)) FROM trip
SELECT count(*) FROM trip
JOIN zone origin ON ST_Within(ST_GeogFromWKB(t_pickuploc), ST_GeogFromWKB(origin.z_boundary))
JOIN zone destination ON ST_Within(ST_GeogFromWKB(t_dropoffloc), ST_GeogFromWKB(destination.z_boundary))
WHERE origin.z_zonekey <> destination.z_zonekey;

-- q12 0.01 sum(length(t_pickuploc) + t_tripkey) FROM trip
WITH pickups AS (SELECT t_tripkey, ST_GeogFromWKB(t_pickuploc) AS pickup FROM trip),
outlines AS (SELECT ST_GeogFromWKB(b_boundary) AS outline FROM building)
SELECT t_tripkey, avg(ST_Distance(pickup, outline)) AS remoteness
FROM pickups JOIN outlines ON ST_KNN(pickup, outline, 5, true)
GROUP BY t_tripkey ORDER BY remoteness DESC, t_tripkey LIMIT 100;
