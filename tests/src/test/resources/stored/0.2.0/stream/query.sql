SELECT k,
  ST_Union_Agg(box) AS united, ST_Union_Agg(mixed) AS united_kinds, ST_Union_Agg(arc) AS united_arcs,
  TRY_ST_Union_Agg(IF(v = 0, polygon '((0 0, 4 4, 4 0, 0 4, 0 0))', box)) AS failed,
  ST_Intersection_Agg(box) AS shared, ST_Intersection_Agg(mixed) AS shared_kinds, ST_Intersection_Agg(arc) AS shared_arc,
  ST_Envelope_Agg(box) AS extent, ST_Envelope_Agg(place) FILTER (WHERE v > 3) AS late_extent,
  ST_ConvexHull_Agg(box) AS hull, ST_Collect_Agg(place) AS places, ST_MakeLine_Agg(place, -v) AS backwards,
  ST_Track_Agg(ST_GeogPoint(-v, 1), timestamp_seconds(60 * v)) AS track, ST_Centroid_Agg(box) AS centre
FROM (
  SELECT 1 AS k, value AS v, ST_MakeEnvelope(v, 0, v + 10, 2) AS box, IF(v = 1, mpoint '(8 1, 30 30)', box) AS mixed,
    ST_GeogPoint(v, 0) AS place, ST_MakeLine(place, ST_GeogPoint(v + 10, 0)) AS arc
  FROM numbers)
GROUP BY k
