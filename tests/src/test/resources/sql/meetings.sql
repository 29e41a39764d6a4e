-- Along the equator a degree is 111,319.49 m, so the van passes the post at 111.32 m/s. It is within 500 m for 4.4916 s each side.
SELECT inline(transform(m, x -> (round(double(x.start_time), 4), round(double(x.end_time), 4), round(x.metres, 3))))
FROM (SELECT ST_Meetings(track '(0 0 0, 0.02 0 20, 0 0 40)', track '(0.01 0 0, 0.01 0 40)', 500) AS m);
--> 5.5084 | 14.4916 | 0.0
--> 25.5084 | 34.4916 | 0.0

-- The van is silent for an hour, in which its line passes the post. The pings at the ends of that hour are 1,113 m and 2,226 m away.
CREATE TEMPORARY VIEW silent AS
SELECT track '(-0.002 0 0, -0.001 0 10, 0 0 20, 0.03 0 3620, 0.031 0 3630)' AS van, track '(0.01 0 0, 0.01 0 3630)' AS post;

SELECT ST_CPAWithin(van, post, 100), ST_CPAWithin(post, van, 100), size(ST_Meetings(van, post, 100)),
  unix_seconds(ST_ClosestApproach(van, post).time), round(ST_ClosestApproach(van, post).metres) FROM silent;
--> false | false | 0 | 20 | 1113.0

SELECT ST_CPAWithin(van, post, 100, tp '1h'), size(ST_Meetings(van, post, 100, tp '1h')),
  round(double(ST_ClosestApproach(van, post, tp '1h').time)), round(ST_ClosestApproach(van, post, tp '1h').metres) FROM silent;
--> true | 1 | 1220.0 | 0.0

-- The silence parts two meetings. With more metres than its ends lie apart, it is a stop.
SELECT metres, transform(ST_Meetings(van, post, metres), x -> array(unix_seconds(x.start_time), unix_seconds(x.end_time)))
FROM silent, VALUES (3000), (4000) AS limits(metres) ORDER BY metres;
--> 3000 | [[0, 20], [3620, 3630]]
--> 4000 | [[0, 3630]]

-- All that the tracks share lies in the silence, or only its last moment lies outside.
SELECT ST_ClosestApproach(van, track '(0 0 100, 0 0 200)'), ST_CPAWithin(van, track '(0 0 100, 0 0 200)', 3000),
  transform(ST_Meetings(van, track '(0.03 0 3000, 0.03 0 3620)', 1), x -> array(unix_seconds(x.start_time), unix_seconds(x.end_time)))
FROM silent;
--> NULL | false | [[3620, 3620]]

-- A van that sleeps where it parked is known all night, and a tie goes to the earliest time.
SELECT unix_seconds(ST_ClosestApproach(track '(0 0 0, 0 0 10, 0 0 20, 0 0 40000)', track '(0 0.001 9000, 0 0.001 9060)').time);
--> 9000

SELECT size(ST_Meetings(van, van, 0)), size(ST_Meetings(van, van, -1)), size(ST_Meetings(van, van, double('NaN'))),
  size(ST_Meetings(van, post, double('Infinity'))), TRY_ST_Meetings(van, post, 1, tp '0s') FROM silent;
--> 2 | 0 | 0 | 1 | NULL

SELECT ST_CPAWithin(van, post, 1, tp '0s') FROM silent;
--! max_gap
