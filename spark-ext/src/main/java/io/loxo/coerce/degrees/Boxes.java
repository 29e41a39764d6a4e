package io.loxo.coerce.degrees;

import io.loxo.declare.Declaration;
import io.loxo.declare.JoinUse;
import io.loxo.declare.OnError;
import io.loxo.declare.Overload;
import io.loxo.declare.Role;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.Catalog;
import io.loxo.interop.Cancellation;
import io.loxo.interop.Scala;
import io.loxo.types.SpatialTypes;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * Makes {@code ST_MakeEnvelope(...)::geography} and {@code ST_SetSRID(ST_MakeEnvelope(...), srid)} mean the box that
 * {@code ST_MakeEnvelope(..., srid)} gives. The polygon's bytes do not say that it is a box, so its corners would otherwise
 * be joined by arcs, and the short way round the globe.
 */
public final class Boxes {
    private Boxes() {}

    /** The same call, unless it reads the numbers of a box that is made right inside it. */
    public static SpatialCall withSides(SpatialCall call) {
        return readsNumbers(call) && isBox(call.argument(0)) ? inSystem(call, call.argument(0)) : call;
    }

    /** Whether this call takes the numbers of geometry for those of a coordinate system. */
    static boolean readsNumbers(SpatialCall call) {
        return call.kernel().join() == JoinUse.NUMBERS_OF_SYSTEM && SpatialCall.isGeometry(call.argument(0));
    }

    static boolean isBox(Expression value) {
        return value instanceof SpatialCall call
                && SpatialCall.isGeometry(call)
                && call.kernel().role() == Role.BOX;
    }

    /** Whether the box is a constant that this reading of its numbers leaves right, as it does a small one. */
    static boolean keepsSides(SpatialCall reading, Expression box) {
        SpatialCall withSides = inSystem(reading, box);
        SpatialCall ofCorners = new SpatialCall(
                reading.kernel(), reading.spelling(), reading.dataType(), List.of(box, reading.argument(1)));
        try {
            return withSides.foldable()
                    && Objects.deepEquals(withSides.eval(InternalRow.empty()), ofCorners.eval(InternalRow.empty()));
        } catch (Exception notOnTheGlobe) {
            Cancellation.rethrow(notOnTheGlobe);
            return false;
        }
    }

    private static SpatialCall inSystem(SpatialCall reading, Expression box) {
        boolean nullOnError = reading.kernel().onError() == OnError.GIVE_NULL;
        Declaration function = Catalog.function(Role.BOX_IN_SYSTEM);
        return new SpatialCall(
                Kernel.of(
                        function.name(),
                        function.signature(Role.BOX_IN_SYSTEM),
                        Collections.nCopies(5, Overload.UNCHECKED),
                        nullOnError ? OnError.GIVE_NULL : OnError.RAISE),
                SpatialCall.Spelling.function((nullOnError ? "TRY_" : "") + function.name()),
                SpatialTypes.GEOGPOLYGON,
                Stream.concat(Scala.stream(box.children()), Stream.of(reading.argument(1)))
                        .toList());
    }
}
