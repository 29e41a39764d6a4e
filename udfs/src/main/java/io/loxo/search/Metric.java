package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.WorldPointSurface;

/** The former names of the two surfaces, until their callers take a {@link Surface}. */
public interface Metric {
    Surface PLANE = WorldPointSurface.INSTANCE;
    Surface GEODESIC = GlobeSurface.INSTANCE;

    double distance(PreparedShape a, PreparedShape b);

    boolean isWithin(PreparedShape a, PreparedShape b, double metres);
}
