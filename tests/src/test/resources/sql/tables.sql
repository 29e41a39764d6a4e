-- Default mode only: these statements are slow, and do not depend on how expressions are run.
CREATE TABLE shapes (id int64, point point, m mpolygon COMMENT 'zone', a anygeography, note text, stops array<gpoint>) USING parquet TBLPROPERTIES (point 'a key');

DESCRIBE shapes;
--> id | bigint | NULL
--> point | point | NULL
--> m | multipolygon | zone
--> a | anygeography | NULL
--> note | string | NULL
--> stops | array<geogpoint> | NULL

INSERT INTO shapes VALUES (1, point '(1 2)', polygon '((0 0, 1 0, 0 1, 0 0))', gline 'EMPTY', 'a', array(gpoint '(3 4)')), (2, NULL, mpolygon 'EMPTY', gpoint '(1 2)', NULL, NULL);

INSERT INTO shapes (point, id) SELECT ST_GeomFromText('POINT(5 6)'), 3;

INSERT INTO shapes BY NAME SELECT 'POINT(7 8)' AS POINT, 4 AS id;

ALTER TABLE shapes ADD COLUMNS (extra line, took timeperiod);

SELECT * FROM shapes ORDER BY id;
--> 1 | POINT(1 2) | MULTIPOLYGON(((0 0,1 0,0 1,0 0))) | LINESTRING EMPTY | a | [POINT(3 4)] | NULL | NULL
--> 2 | NULL | MULTIPOLYGON EMPTY | POINT(1 2) | NULL | NULL | NULL | NULL
--> 3 | POINT(5 6) | NULL | NULL | NULL | NULL | NULL | NULL
--> 4 | POINT(7 8) | NULL | NULL | NULL | NULL | NULL | NULL

SELECT id FROM shapes WHERE point = point '(5 6)';
--> 3

SELECT id FROM shapes WHERE point IN (point '(1 2)', point '(0 0)');
--> 1

INSERT INTO shapes (point) VALUES (gpoint '(1 2)');
--? Cannot cast geogpoint to point

INSERT INTO shapes (point) VALUES (ST_GeomFromText('LINESTRING EMPTY'));
--! a LINESTRING does not fit the type point

CREATE VIEW moved AS SELECT id::int8 id, ST_Translate(point, 1, 1) g, point '(0 0)' origin FROM shapes WHERE id = 1;

SELECT * FROM moved;
--> 1 | POINT(2 3) | POINT(0 0)

CREATE TABLE copied USING parquet AS SELECT ST_Multi(g) g FROM moved;

SELECT * FROM copied;
--> MULTIPOINT((2 3))

CREATE TABLE parted (g mpoint, day int) USING parquet PARTITIONED BY (day);

INSERT INTO parted PARTITION (day = 1) VALUES (point '(1 2)');

INSERT INTO parted VALUES (ST_Point(3, 4), 2);

SELECT * FROM parted ORDER BY day;
--> MULTIPOINT((1 2)) | 1
--> MULTIPOINT((3 4)) | 2

CREATE TEMPORARY FUNCTION east(p point, d float64) RETURNS point RETURN ST_Translate(p, d, 0);

SELECT east(point '(1 2)', 3);
--> POINT(4 2)

DECLARE VARIABLE depot gpoint DEFAULT ST_GeogPoint(15, 45);

SELECT ST_Y(depot);
--> 45

DROP VIEW moved;

DROP TABLE shapes;

DROP TABLE copied;

DROP TABLE parted;
