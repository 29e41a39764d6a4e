CREATE EXTENSION postgis;
SET client_min_messages = error;

CREATE TABLE pairs (id int, a geometry, b geometry, g geography, h geography, n geography);

CREATE FUNCTION show(anyelement) RETURNS text AS 'SELECT $1::text' LANGUAGE sql;
CREATE FUNCTION show(text) RETURNS text AS 'SELECT $1' LANGUAGE sql;
CREATE FUNCTION show(geometry) RETURNS text AS 'SELECT ST_AsText($1, 17)' LANGUAGE sql;
CREATE FUNCTION show(geography) RETURNS text AS 'SELECT ST_AsText($1, 17)' LANGUAGE sql;

CREATE FUNCTION attempt(expression text, pair pairs) RETURNS text AS $$
DECLARE answer text;
BEGIN
  EXECUTE 'SELECT ' || expression || ' FROM (SELECT ($1).*) pair' INTO answer USING pair;
  RETURN answer;
EXCEPTION WHEN internal_error OR invalid_parameter_value THEN
  RETURN 'refused';
END $$ LANGUAGE plpgsql;

-- For choosing rows. kind() is a pattern for the shape's type, such as '(MULTI)?POLYGON'.
CREATE FUNCTION kind(geometry, text) RETURNS bool AS $$ SELECT GeometryType($1) ~ ('^(' || $2 || ')$') $$ LANGUAGE sql;
CREATE FUNCTION kind(geography, text) RETURNS bool AS $$ SELECT kind($1::geometry, $2) $$ LANGUAGE sql;
CREATE FUNCTION filled(geometry) RETURNS bool AS 'SELECT NOT ST_IsEmpty($1)' LANGUAGE sql;
-- Valid, and no collection: GEOS 3.11 relates and overlays nothing else reliably.
CREATE FUNCTION plain(geometry) RETURNS bool AS $$ SELECT ST_IsValid($1) AND NOT kind($1, 'GEOM.*') $$ LANGUAGE sql;
CREATE FUNCTION solid(geometry) RETURNS bool AS 'SELECT plain($1) AND filled($1)' LANGUAGE sql;
-- The parts of one dimension, as Loxo's overlays give them.
CREATE FUNCTION layer(geometry, int) RETURNS geometry AS 'SELECT ST_CollectionExtract($1, $2 + 1)' LANGUAGE sql;
CREATE FUNCTION hex(bytea) RETURNS text AS $$ SELECT upper(encode($1, 'hex')) $$ LANGUAGE sql;
-- Web Mercator metres to World-Point units.
CREATE FUNCTION units(geometry) RETURNS geometry AS
  'SELECT ST_Scale($1, f, f) FROM (SELECT 2 ^ 28 / (2 * pi() * 6378137) f) factor' LANGUAGE sql;
-- Valid, with no empty member: PostGIS 3.3 loses the distance to such a collection, and can crash on one.
CREATE FUNCTION whole(geometry) RETURNS bool AS
  $$ SELECT ST_IsValid($1) AND (ST_IsEmpty($1) OR ST_AsText($1) NOT LIKE '%EMPTY%') $$ LANGUAGE sql;
-- GEOS 3.11 loses thin triangles along the hull.
CREATE FUNCTION triangulated(geometry) RETURNS bool AS
  'SELECT abs(ST_Area(ST_DelaunayTriangles($1)) - ST_Area(ST_ConvexHull($1))) < 1e-6' LANGUAGE sql;
-- Valid in flat degrees, with edges that cross once they are arcs. A gnomonic map shows arcs as straight lines.
CREATE FUNCTION broken_by_bending(g geography) RETURNS bool AS $$
  SELECT ST_IsValid(g::geometry) AND NOT ST_IsValid(ST_Transform(g::geometry, '+proj=longlat +R=6371000',
    format('+proj=gnom +R=6371000 +lon_0=%s +lat_0=%s', ST_X(first), ST_Y(first))))
  FROM ST_GeometryN(ST_Points(g::geometry), 1) first $$ LANGUAGE sql;
