WITH zones AS (SELECT 'depot' AS id, ST_MakeEnvelope(0.025, -1, 0.065, 1, 4326) AS geometry)
SELECT concat_ws(' ', id, event, zone_id, unix_seconds(time)) FROM track_visits('pings', 'zones')
