SELECT concat_ws(' ', id, state, track::string) FROM track_episodes('pings', 50, INTERVAL 5 MINUTES)
