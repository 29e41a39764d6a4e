-- A first tour of Loxo, on real places and boundaries: ./loxo -f notebooks/quickstart.sql
-- The files hold longitude and latitude, so they load as geography. data/README.md has their sources.

CREATE TEMP VIEW countries_csv USING csv OPTIONS (path '${loxo.dir}/data/countries.csv', header true);
CREATE TEMP VIEW states_csv USING csv OPTIONS (path '${loxo.dir}/data/us_states.csv', header true);
CREATE TEMP VIEW places_csv USING csv OPTIONS (path '${loxo.dir}/data/places.csv', header true);

-- These borders come from a flat map, where the 49th parallel is one straight edge. Geography would take that for a
-- great-circle arc, so ST_FromFlatMap adds the vertices that keep it in place, to a metre.
CREATE TEMP VIEW countries AS SELECT name, ST_FromFlatMap(wkt::geogmultipolygon, 1) AS border FROM countries_csv;
CREATE TEMP VIEW states AS SELECT name, ST_FromFlatMap(wkt::geogmultipolygon, 1) AS border FROM states_csv;
CREATE TEMP VIEW places AS SELECT name, country, ST_GeogPoint(lon, lat) AS location FROM places_csv;

-- Which are the largest countries? Every area is in square metres.
SELECT name AS largest_countries, round(ST_Area(border) / 1e6)::int64 AS km2
FROM countries
WHERE name <> 'Antarctica'
ORDER BY km2 DESC LIMIT 7;

-- How far is a flight from London, and on what heading does it leave?
SELECT there.name AS from_london_to,
       round(ST_Distance(here.location, there.location) / 1000)::int64 AS km,
       round(degrees(ST_Azimuth(here.location, there.location)))::int64 AS heading,
       there.location
FROM places here, places there
WHERE here.name = 'London' AND there.name IN ('Paris', 'Zagreb', 'New York City', 'Tokyo', 'Sydney')
ORDER BY km;

-- Whose land lies within 150 km of Zagreb? Buffers and overlays work on the globe too.
SELECT c.name AS within_150_km_of_zagreb,
       round(ST_Area(ST_Intersection(c.border, ST_Buffer(p.location, 150000))) / 1e6)::int64 AS km2
FROM countries c, places p
WHERE p.name = 'Zagreb' AND ST_Distance(c.border, p.location) < 150000
ORDER BY km2 DESC;

-- Which states does the 40th parallel run through, and for how far? An edge is a great-circle arc, and
-- ST_DensifyFlat bends it onto the parallel.
SELECT name AS on_the_40th_parallel,
       round(ST_Length(ST_Intersection(border, ST_DensifyFlat(gline '(-125 40, -70 40)', 10))) / 1000)::int64 AS km
FROM states
ORDER BY km DESC LIMIT 5;

-- A spatial join needs no hint or setting. How many of the places lie in each country, and how far do they spread?
SELECT c.name AS places_in, count(*) AS places,
       round(ST_MaxDistance(ST_Collect_Agg(p.location), ST_Collect_Agg(p.location)) / 1000)::int64 AS km_across
FROM places p JOIN countries c ON ST_Contains(c.border, p.location)
GROUP BY c.name
ORDER BY places DESC LIMIT 5;

-- Which three towns abroad are nearest to Zagreb?
SELECT abroad.name AS nearest_abroad, abroad.country, round(ST_Distance(home.location, abroad.location) / 1000, 1) AS km
FROM (SELECT * FROM places WHERE name = 'Zagreb') home
JOIN (SELECT * FROM places WHERE country <> 'HR') abroad ON ST_KNN(home.location, abroad.location, 3)
ORDER BY km;
