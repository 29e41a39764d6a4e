SELECT site,
  ST_Union_Agg(box) AS united, ST_Intersection_Agg(box) AS shared, ST_Envelope_Agg(box) AS extent,
  ST_ConvexHull_Agg(box) AS hull, ST_Collect_Agg(place) AS places, ST_MakeLine_Agg(place, -v) AS backwards,
  ST_Centroid_Agg(box) AS centre
FROM (
  SELECT ST_Point(1, 2, 3765) AS site, value AS v, ST_MakeEnvelope(v, 0, v + 10, 2, 27700) AS box,
    ST_Point(v, 0, 102003) AS place
  FROM numbers)
GROUP BY site
