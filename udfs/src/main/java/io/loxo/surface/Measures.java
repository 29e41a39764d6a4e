package io.loxo.surface;

import io.loxo.index.Span;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.convert.Sketch;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.process.StyledBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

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

    byte @Nullable [] pointOnSurface(byte[] wkb);

    byte[] toDegrees(byte[] wkb);

    Coordinate toDegrees(double x, double y);

    default byte[] toWorldPoint(byte[] wkb) {
        return WorldPointConversion.toGeom(toDegrees(wkb));
    }

    /** A point of a box. Shares that are spread evenly from 0 to 1 give points that are spread evenly over its area. */
    Coordinate pointIn(Envelope box, double across, double up);

    byte @Nullable [] buffer(byte[] wkb, double metres, StyledBuffer style, SpatialType result);

    /** Lays shapes on a plane. Only a drawing of vertices takes more than one. */
    Drawing draw(Drawing.Of what, PreparedShape... shapes);

    /** Lays one shape on a plane, for a function that drops vertices within a tolerance of so many metres. */
    default Sketch sketch(Drawing.Of what, byte[] wkb, double metres) {
        return Sketch.of(draw(what, new PreparedShape(wkb)), metres);
    }

    byte[] withValidPolygons(byte[] wkb);

    double triangleArea(Coordinate a, Coordinate b, Coordinate c);

    boolean isValid(byte[] wkb);

    boolean isSimple(byte[] wkb);

    String validityReason(byte[] wkb);

    /** Applies an overlay that is written for the plane to shapes on this surface. */
    byte[] overlay(Function<byte[][], byte[]> planar, byte[][] shapes);

    /** The same for a union of single shapes, none of them empty, which may be spread over the whole surface. */
    default byte[] unite(Function<byte[][], byte[]> planar, byte[][] singles) {
        return overlay(planar, singles);
    }

    /** How far storing a result may move its vertices, in the units in which {@link #overlay} computes. */
    double storageError();
}
