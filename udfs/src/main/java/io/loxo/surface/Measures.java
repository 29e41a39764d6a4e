package io.loxo.surface;

import io.loxo.index.Span;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The part of a {@link Surface} by which a SQL function or an aggregate is declared once for every surface. */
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

    Family family();

    double longitude(double x);

    double latitude(double y);

    byte[] toWorldPoint(byte[] wkb);

    double triangleArea(Coordinate a, Coordinate b, Coordinate c);

    boolean isValid(byte[] wkb);

    boolean isSimple(byte[] wkb);

    String validityReason(byte[] wkb);

    /** Applies an overlay that is written for the plane to shapes on this surface. */
    byte[] overlay(Function<byte[][], byte[]> planar, byte[][] shapes);

    /** The same for a union of single shapes, none of them empty, which may be spread over the whole surface. */
    byte[] unite(Function<byte[][], byte[]> planar, byte[][] singles);

    /** How far storing a result may move its vertices, in the units in which {@link #overlay} computes. */
    double storageError();
}
