package io.loxo.coverage;

import io.loxo.declare.KindCheck;
import io.loxo.declare.Overload;
import io.loxo.errors.Limit;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialError;
import io.loxo.shape.Family;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;

/** The method behind a window function of coverages, with its constant. */
public record CoverageMethod(Kernel kernel, Family family, double metres) implements Serializable {
    @Override
    public String toString() {
        return kernel.name() + "(" + metres + ")";
    }

    /** Gathers the shapes of one coverage. A shape that cannot join it is refused as soon as it comes. */
    final class Members {
        private final List<byte[]> shapes = new ArrayList<>();
        private int srid = Ewkb.NO_SRID;
        private long vertices;

        void add(byte[] stored) {
            try {
                srid = family == Family.PROJECTED ? Ewkb.commonSrid(srid, stored) : Ewkb.NO_SRID;
                byte[] wkb = srid == Ewkb.NO_SRID ? stored : Ewkb.withoutSrid(stored);
                int kinds = kernel.rowChecks().get(0);
                shapes.add(kinds == Overload.UNCHECKED ? wkb : KindCheck.admit(wkb, kinds, 1));
                vertices += Wkb.vertexCount(wkb);
                Limit.COVERAGE.check("the window, which PARTITION BY can divide,", (double) vertices);
            } catch (RuntimeException refused) {
                throw SpatialError.in(kernel.name(), refused);
            }
        }

        /** The result for each shape, which may be null. */
        byte[][] results() {
            if (shapes.isEmpty()) {
                return new byte[0][];
            }
            byte[][] results = invoke(srid == Ewkb.NO_SRID ? Surface.of(family) : GridSurface.of(srid));
            for (int i = 0; i < results.length && srid != Ewkb.NO_SRID; i++) {
                if (results[i] != null) {
                    results[i] = Wkb.withSrid(results[i], srid);
                }
            }
            return results;
        }

        private byte[][] invoke(Surface surface) {
            byte[][] all = shapes.toArray(byte[][]::new);
            try {
                return (byte[][])
                        (kernel.parameterTypes().contains(double.class)
                                ? kernel.method().invoke(null, all, metres, surface)
                                : kernel.method().invoke(null, all, surface));
            } catch (InvocationTargetException failed) {
                if (failed.getCause() instanceof RuntimeException thrown) {
                    throw SpatialError.in(kernel.name(), thrown);
                }
                throw (Error) failed.getCause();
            } catch (IllegalAccessException notPublic) {
                throw new LinkageError("A function's method must be public", notPublic);
            }
        }
    }
}
