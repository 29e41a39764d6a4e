package io.loxo.aggregate;

import io.loxo.shape.SpatialType;
import io.loxo.surface.Surface;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an aggregate's method whose result is not enough to go on from, and names what stands for a part of a group
 * instead. The method must take such partial results among its shapes. A partial result that is no GEOMETRYCOLLECTION
 * is also the final result of its rows.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface PartialResult {
    Of value();

    /** The aggregates that have a partial result of their own. Streaming checkpoints hold these results. */
    enum Of {
        UNION,
        INTERSECTION;

        /** One shape that stands for these rows and earlier partial results. */
        public byte[] reduce(byte[][] shapes, SpatialType result, Surface surface) {
            return switch (this) {
                case UNION -> GroupUnion.partial(shapes, surface);
                case INTERSECTION -> GroupIntersection.partial(shapes, result, surface);
            };
        }
    }
}
