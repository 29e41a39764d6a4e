package io.loxo.surface;

import io.loxo.index.Span;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.planar.prepared.PreparedShape;
import org.jspecify.annotations.Nullable;

/** The measures of a {@link Surface}, in metres, by which a function is declared once for every surface. */
public interface Measures {
    double area(byte[] wkb);

    double length(byte[] wkb);

    double metres(@Nullable Span span);

    /** The two closest points of two shapes, or null if either is empty. */
    @Nullable
    Span closest(PreparedShape a, PreparedShape b);

    @Nullable
    Span farthest(PreparedShape a, PreparedShape b);

    LinearReferencing along(byte[] line);

    byte @Nullable [] centroid(byte[] wkb);

    byte[] toDegrees(byte[] wkb);
}
