package io.loxo.surface;

import io.loxo.index.Span;
import io.loxo.planar.buffer.Buffers;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.overlay.ValidPolygons;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.FarthestPoints;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.process.Centroids;
import io.loxo.planar.process.InteriorPoints;
import io.loxo.planar.relate.Predicates;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.process.StyledBuffer;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A surface whose edges are straight in the stored coordinates, so that the planar code takes its shapes as they are.
 * What is left to an implementation is how long a unit is, and where on Earth it lies.
 */
public interface PlanarSurface extends Surface, MapScale {
    /** So many metres, for the gaps within a shape. */
    Tolerance tolerance(double metres, byte[] wkb);

    @Override
    default @Nullable Envelope box(byte[] wkb) {
        if (Wkb.isPoint(wkb)) {
            double x = Wkb.x(wkb);
            return Double.isNaN(x) ? null : new Envelope(x, x, Wkb.y(wkb), Wkb.y(wkb));
        }
        Envelope box = Wkb.envelope(wkb);
        return box.isNull() ? null : box;
    }

    @Override
    default boolean isOwnBox(double x, double y) {
        return true;
    }

    @Override
    default List<Envelope> pieces(Envelope box) {
        return List.of(box);
    }

    @Override
    default SearchRegion region(Envelope box) {
        return new SearchRegion(List.of(box), false);
    }

    @Override
    default Outline outline(PreparedShape shape) {
        return new Outline(shape, 0, (x1, y1, x2, y2) -> 0);
    }

    @Override
    default Deviation deviationWithin(Envelope box) {
        return (x1, y1, x2, y2) -> 0;
    }

    @Override
    default boolean boxesMeet(PreparedShape a, PreparedShape b) {
        return a.box().intersects(b.box());
    }

    @Override
    default Place locate(PreparedShape shape, double x, double y) {
        return shape.locate(x, y);
    }

    @Override
    default boolean test(BiPredicate<PreparedShape, PreparedShape> planar, PreparedShape a, PreparedShape b) {
        return planar.test(a, b);
    }

    @Override
    default boolean intersects(PreparedShape a, PreparedShape b) {
        return Predicates.intersects(a, b);
    }

    @Override
    default @Nullable Span closest(PreparedShape a, PreparedShape b) {
        return ClosestPoints.of(a, b);
    }

    @Override
    default @Nullable Span farthest(PreparedShape a, PreparedShape b) {
        return FarthestPoints.of(a, b);
    }

    @Override
    default byte @Nullable [] centroid(byte[] wkb) {
        return Centroids.centroid(wkb);
    }

    @Override
    default byte @Nullable [] pointOnSurface(byte[] wkb) {
        return InteriorPoints.of(wkb);
    }

    @Override
    default boolean isValid(byte[] wkb) {
        return Traits.isValid(wkb);
    }

    @Override
    default boolean isSimple(byte[] wkb) {
        return Traits.isSimple(wkb);
    }

    @Override
    default String validityReason(byte[] wkb) {
        return Traits.isValidReason(wkb);
    }

    @Override
    default byte[] overlay(Function<byte[][], byte[]> planar, byte[][] shapes) {
        return planar.apply(shapes);
    }

    @Override
    default byte @Nullable [] buffer(byte[] wkb, double metres, StyledBuffer style, SpatialType result) {
        return style.isPlain(wkb, metres)
                ? Buffers.buffer(wkb, metres, style.segments(), result, this)
                : style.ofPlanar(wkb, metres, this);
    }

    @Override
    default double storageError() {
        return 0;
    }

    @Override
    default byte[] withValidPolygons(byte[] wkb) {
        return ValidPolygons.of(wkb);
    }

    @Override
    default Drawing draw(Drawing.Of what, PreparedShape... shapes) {
        return new AsStored(this, List.of(shapes));
    }

    /** Shapes that are their own drawing. A tolerance takes the scale of the first. */
    record AsStored(PlanarSurface surface, List<PreparedShape> shapes) implements Drawing {
        @Override
        public PreparedShape shape(int position) {
            return shapes.get(position);
        }

        @Override
        public Tolerance tolerance(double metres) {
            return surface.tolerance(metres, wkb(0));
        }

        @Override
        public boolean keepsEdgesStraight() {
            return true;
        }

        @Override
        public byte[] back(byte[] planar) {
            return planar;
        }

        @Override
        public Coordinate back(Coordinate point) {
            return point;
        }
    }
}
