package io.loxo.coerce.degrees;

import io.loxo.declare.Role;
import io.loxo.expression.SpatialCall;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Finds geometry whose numbers are read as geography, or as a grid's, too late, after a step that treats the two families differently.
 * Users of PostGIS are used to casting last. The cast itself says that the numbers are no units, so this needs no sample.
 */
final class LateCasts {
    private static final String AFTER_INTERSECTION =
            "%s of geometry keeps only the lower dimension of its shapes, so it drops the border of neighbours and the"
                    + " point where lines cross, and its result is then read as geography or in a grid. Make geography first, and intersect"
                    + " that: write ST_Intersection(a::geography, b::geography) or ST_Intersection_Agg(g::geography), with"
                    + " ST_SetSRID in place of the cast for another system. To intersect on the flat map as PostGIS does,"
                    + " write ST_FullIntersection(a, b).";

    private static final String AFTER_BOX =
            "ST_MakeEnvelope makes geometry that a later step reads as geography, where the sides of the box would bend"
                    + " into arcs. Give it the system where it is made, as in ST_MakeEnvelope(xmin, ymin, xmax, ymax, 4326).";

    private LateCasts() {}

    /** What is wrong, if this call makes geography of geometry's numbers too late. */
    static Optional<String> in(SpatialCall call, Lineage lineage, Scope scope) {
        SpatialType result = SpatialTypes.of(call.dataType());
        Expression geometry = result != null && result.family() != Family.GEOMETRY ? numbersOf(call) : null;
        if (geometry == null) {
            return Optional.empty();
        }
        Origin origin = lineage.of(geometry, scope);
        return origin.steps().stream()
                .filter(LateCasts::dropsContacts)
                .findFirst()
                .map(step -> AFTER_INTERSECTION.formatted(step.prettyName()))
                .or(() -> Boxes.readsNumbers(call)
                                && origin.unchangedEntries().stream()
                                        .anyMatch(entry -> Boxes.isBox(entry) && !Boxes.keepsSides(call, entry))
                        ? Optional.of(AFTER_BOX)
                        : Optional.empty());
    }

    /** The geometry whose numbers a call takes as they are, directly or by way of WKT or WKB. */
    private static @Nullable Expression numbersOf(SpatialCall call) {
        Expression input = call.argument(0);
        if (SpatialCall.isGeometry(input)) {
            return call.kernel().isEarthBound() ? null : input;
        }
        boolean isEncoded = input.dataType() instanceof BinaryType || input.dataType() instanceof StringType;
        return isEncoded && input instanceof SpatialCall encoder ? numbersOf(encoder) : null;
    }

    /** Points have no lower dimension to lose. */
    private static boolean dropsContacts(SpatialCall step) {
        SpatialType result = SpatialTypes.of(step.dataType());
        Role role = step.kernel().role();
        return (role == Role.LOWER_INTERSECTION || role == Role.LOWER_GROUP_INTERSECTION)
                && result != null
                && result.kind().single() != Kind.POINT;
    }
}
