package io.loxo.types;

import io.loxo.shape.SpatialType;

/** The SQL type {@code track}. */
public final class TrackUDT extends SpatialUDT<Track> {
    private static final long serialVersionUID = 1L;

    public TrackUDT() {
        super(SpatialType.TRACK, Track.class);
    }
}
