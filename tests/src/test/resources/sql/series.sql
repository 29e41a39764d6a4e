-- Out of order, a repeated time, NULLs and NaN, one reading, and none.
SELECT van, transform(ST_Series_Agg(fuel, timestamp_seconds(t)), r -> (unix_seconds(r.time), r.value)), ST_Series_Agg(fuel > 8, timestamp_seconds(t)).value, ST_Track_Agg(ST_GeogPoint(van, 0), timestamp_seconds(t)) IS NULL
FROM VALUES (1, 7, 20), (1, 9, 10), (1, 8, 10), (1, NULL, 15), (1, 3, NULL), (1, -4, 0), (2, 1, 5), (3, NULL, 1), (4, double('NaN'), 1) AS t(van, fuel, t)
GROUP BY van ORDER BY van;
--> 1 | [{0, -4.0}, {10, 9.0}, {20, 7.0}] | [false, true, false] | false
--> 2 | [{5, 1.0}] | [false] | true
--> 3 | NULL | NULL | true
--> 4 | NULL | [true] | true

SELECT ST_Series_Agg(1Y, t).value, ST_Series_Agg(1.25BD, t).value, ST_Series_Agg(0.5F, t).value, ST_Series_Agg(true, t)[0].time = min(t), TRY_ST_Series_Agg(2, t).value FROM VALUES (epoch '2024-01-01') AS v(t);
--> [1.0] | [1.25] | [0.5] | true | [2.0]

SELECT id, ST_Series_Agg(id, timestamp_seconds(id)) OVER (ORDER BY id).value FROM range(3);
--> 0 | [0.0]
--> 1 | [0.0, 1.0]
--> 2 | [0.0, 1.0, 2.0]

-- The square of the time, each 10 s from 0 to 30: 0, 100, 400, 900. The boolean is true from 0 to 10, and from 20 on.
CREATE OR REPLACE TEMPORARY VIEW sensors AS
SELECT ST_Series_Agg(id * id, timestamp_seconds(id)) AS square, ST_Series_Agg(id <> 10, timestamp_seconds(id)) AS ignition FROM range(0, 31, 10);

SELECT t, ST_ValueAt(square, timestamp_seconds(t)), ST_ValueAt(ignition, timestamp_seconds(t)) FROM sensors, VALUES (-1), (0), (9), (10), (15), (30), (31) AS v(t) ORDER BY t;
--> -1 | NULL | NULL
--> 0 | 0.0 | true
--> 9 | 90.0 | true
--> 10 | 100.0 | false
--> 15 | 250.0 | false
--> 30 | 900.0 | true
--> 31 | NULL | NULL

-- By trapezoids: (50 + 250 + 650) / 3 for the whole, and (75 * 5 + 250 * 10 + 525 * 5) / 20 from 5 to 25.
SELECT a, b, ST_MeanValue(square, timestamp_seconds(a), timestamp_seconds(b)), ST_MeanValue(ignition, timestamp_seconds(a), timestamp_seconds(b))
FROM sensors, VALUES (-99, 99), (5, 25), (12, 14), (15, 15), (20, 10), (25, 99), (30, 30), (30, 40), (40, 40) AS v(a, b) ORDER BY a, b;
--> -99 | 99 | 316.666667 | 0.666667
--> 5 | 25 | 275.0 | 0.5
--> 12 | 14 | 190.0 | 0.0
--> 15 | 15 | 250.0 | 0.0
--> 20 | 10 | NULL | NULL
--> 25 | 99 | 775.0 | 1.0
--> 30 | 30 | 900.0 | 1.0
--> 30 | 40 | NULL | NULL
--> 40 | 40 | NULL | NULL

-- The second part ends at the last reading.
SELECT ST_While(track '(0 0 5, 0.004 0 45)', ignition), ST_While(track '(0 0 10, 0.001 0 20)', ignition) FROM sensors;
--> [LINESTRING M(0 0 5,0.0005 0 10), LINESTRING M(0.0015 0 20,0.0025 0 30)] | []

-- The step from 60 s to 3,660 s is silent, unless max_gap is longer.
SELECT ST_While(t, s), ST_While(t, s, tp '2h')
FROM VALUES (track '(0 0 0, 0.005 0 30, 0.01 0 60, 1.01 0 3660, 1.02 0 3720)', array((timestamp_seconds(30), true), (timestamp_seconds(1860), false), (timestamp_seconds(2760), true), (timestamp_seconds(9999), true))) AS v(t, s);
--> [LINESTRING M(0.005 0 30,0.01 0 60), LINESTRING M(1.01 0 3660,1.02 0 3720)] | [LINESTRING M(0.005 0 30,0.01 0 60,0.51 0 1860), LINESTRING M(0.76 0 2760,1.01 0 3660,1.02 0 3720)]

-- Series that no aggregate made: other names and types, no order, a repeated time, NULLs, NaN, and nothing.
SELECT ST_ValueAt(s, timestamp_seconds(5)), ST_MeanValue(s, timestamp_seconds(0), timestamp_seconds(20))
FROM VALUES (array(named_struct('at', timestamp_seconds(20), 'litres', 0), NULL, named_struct('at', timestamp_seconds(10), 'litres', 8), named_struct('at', timestamp_seconds(10), 'litres', 2), named_struct('at', timestamp_seconds(5), 'litres', NULL), named_struct('at', NULL, 'litres', 99), named_struct('at', timestamp_seconds(0), 'litres', 4))) AS v(s);
--> 6.0 | 5.0

SELECT ST_ValueAt(array((timestamp_seconds(0), 1F), (timestamp_seconds(1), float('NaN')), (timestamp_seconds(2), 2F)), t), ST_ValueAt(array((timestamp_seconds(0), 1.5BD), (timestamp_seconds(2), 2.5BD)), t), ST_ValueAt(array((t, 7)), t), ST_ValueAt(array((t, NULL)), t), ST_ValueAt(array(), t), ST_MeanValue(array(), t, t), ST_While(track '(0 0 0, 1 1 9)', array()), ST_ValueAt(array((DATE '2024-01-01', 0), (DATE '2024-01-03', 4)), DATE '2024-01-02')
FROM VALUES (timestamp_seconds(1)) AS v(t);
--> 1.5 | 2.0 | 7.0 | NULL | NULL | NULL | [] | 2.0

SELECT ST_ValueAt(array((1, epoch '2024-01-01')), epoch '2024-01-01');
--? ST_ValueAt cannot take (array<struct<col1: int64, col2: timestamp>>, timestamp)

SELECT ST_ValueAt(array((epoch '2024-01-01', 'full')), epoch '2024-01-01');
--? ST_ValueAt cannot take

SELECT ST_While(track '(0 0 0, 1 1 9)', square) FROM sensors;
--? series: array<struct<time: timestamp, value: bool>>

SELECT ST_While(track '(0 0 0, 1 1 9)', ignition, tp '0s') FROM sensors;
--! max_gap must be positive
