package io.loxo.coerce;

import static java.util.Objects.requireNonNull;

import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.ProjectionFunctions;
import io.loxo.interop.Scala;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.sql.catalyst.expressions.ArrayTransform;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.NamedLambdaVariable;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;

/** An argument of a function that works only on the globe, where geometry can only mean its place there. */
public final class GeographyArgument {
    private GeographyArgument() {}

    /**
     * Geometry, or an array of it, as geography. Any other value stays as it is. The check for degrees that are taken for
     * units finds this use of ST_ToGeog's method, and names the given function.
     */
    public static Expression of(String function, Expression value) {
        if (value.dataType() instanceof ArrayType array && isGeometry(array.elementType())) {
            NamedLambdaVariable place = new NamedLambdaVariable(
                    "place", array.elementType(), true, NamedExpression.newExprId(), new AtomicReference<>());
            return new ArrayTransform(value, new LambdaFunction(of(function, place), Scala.seqOf(place), false));
        }
        if (!isGeometry(value.dataType())) {
            return value;
        }
        SpatialType result = SpatialType.of(
                Family.GEOGRAPHY,
                requireNonNull(SpatialTypes.of(value.dataType())).kind());
        Kernel kernel =
                Kernel.ofCast(function, /* nullOnError= */ false, ProjectionFunctions.class, "toGeog", byte[].class);
        return new SpatialCall(kernel, new SpatialCall.Spelling("", ""), SpatialTypes.of(result), List.of(value));
    }

    private static boolean isGeometry(DataType type) {
        SpatialType shape = SpatialTypes.of(type);
        return shape != null && shape.family() == Family.GEOMETRY;
    }
}
