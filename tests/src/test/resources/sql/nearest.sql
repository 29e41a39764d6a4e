CREATE TEMP VIEW homes AS SELECT id, ST_Point(id * 100, 0) g FROM range(2);

CREATE TEMP VIEW shops AS SELECT * FROM VALUES ('bakery', point '(10 0)'), ('bank', point '(30 0)'), ('bar', point '(80 0)') AS t(name, g);

-- The neighbours are chosen first. Other conditions, in ON or in WHERE, then drop some of them.
SELECT id, name FROM homes h JOIN shops s ON ST_KNN(h.g, s.g, 1) WHERE name <> 'bakery';
--> 1 | bar

SELECT id, name FROM homes h LEFT JOIN shops s ON ST_KNN(h.g, s.g, 1) AND name <> 'bakery' ORDER BY id;
--> 0 | NULL
--> 1 | bar

SELECT /*+ MERGE(s) */ id, name FROM homes h LEFT JOIN shops s ON ST_KNN(h.g, s.g, 1) AND name <> 'bakery' ORDER BY id;
--> 0 | NULL
--> 1 | bar

SELECT id, name FROM homes h JOIN (SELECT * FROM shops WHERE name <> 'bakery') s ON ST_KNN(h.g, s.g, 1, false) WHERE id = 0;
--> 0 | bank

SELECT id, name FROM shops s RIGHT JOIN homes h ON ST_KNN(h.g, s.g, 2, TO_METERS(15, 0)) ORDER BY id;
--> 0 | bakery
--> 1 | NULL

SELECT (SELECT max(name) FROM homes h JOIN shops s ON ST_KNN(h.g, s.g, 1) = TRUE WHERE name <> 'bar');
--> bakery

SELECT ST_KNN(g, g, 1) FROM homes;
--? ST_KNN can stand only in the ON of a join

SELECT * FROM homes h, shops s WHERE ST_KNN(h.g, s.g, 1);
--? only in the ON of a join

SELECT * FROM homes h JOIN shops s ON ST_KNN(h.g, s.g, 1) OR id = 0;
--? joined to other conditions by AND

SELECT * FROM homes h JOIN shops s ON ST_KNN(h.g, s.g, id);
--? must be a constant of 1 or more

SELECT * FROM homes h FULL JOIN shops s ON ST_KNN(h.g, s.g, 1);
--? needs an inner join, or an outer join that keeps the side of its first argument

SELECT * FROM homes h JOIN shops s ON ST_KNN(h.g, h.g, 1);
--? a shape from each side

SELECT * FROM range(2) o(n), LATERAL (SELECT name FROM homes h JOIN (SELECT * FROM shops WHERE length(name) > o.n) s ON ST_KNN(h.g, s.g, 1));
--? cannot use the columns of an outer query
