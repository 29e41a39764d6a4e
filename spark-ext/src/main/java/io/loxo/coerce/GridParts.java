package io.loxo.coerce;

import io.loxo.crs.GridCasts;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.ProjectionFunctions;
import io.loxo.types.SpatialTypes;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Takes a projected value apart into its SRID and its numbers, and puts it together, for code that is not Loxo's. */
final class GridParts {
    private GridParts() {}

    static Expression srid(Expression projected) {
        Kernel kernel = Kernel.ofCast("ST_SRID", false, ProjectionFunctions.class, "gridSrid", byte[].class);
        return call(kernel, DataTypes.LongType, projected);
    }

    /** The plain WKB, under the given type. A value in another grid than {@code srid} is an error. */
    static Expression numbers(Expression projected, Expression srid, DataType type) {
        Kernel kernel = Kernel.ofCast("CAST", false, GridCasts.class, "numbers", byte[].class, long.class);
        return call(kernel, type, projected, srid);
    }

    static Expression labelled(Expression geometry, Expression srid) {
        Kernel kernel =
                Kernel.ofCast("ST_SetSRID", false, ProjectionFunctions.class, "gridSetSrid", byte[].class, long.class);
        return call(kernel, SpatialTypes.PROJECTED, geometry, srid);
    }

    private static Expression call(Kernel kernel, DataType result, Expression... arguments) {
        return new SpatialCall(kernel, SpatialCall.Spelling.function(kernel.name()), result, List.of(arguments));
    }
}
