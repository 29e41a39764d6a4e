package io.loxo.register;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.Declaration;
import io.loxo.declare.NeedsSpeeds;
import io.loxo.declare.Signature;
import io.loxo.expression.Kernel;
import io.loxo.expression.NetworkName;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.ProjectionFunctions;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.ArrayTransform;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.NamedLambdaVariable;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.unsafe.types.UTF8String;

/** The arguments of a function on a road network: the network's name, and places of any family. */
public final class NetworkArguments {
    private NetworkArguments() {}

    /** A network lies on the globe, so geometry beside one can only mean its place there. */
    static List<Expression> onGlobe(Declaration function, List<Expression> arguments) {
        return function.networkPosition() < 0
                ? arguments
                : arguments.stream()
                        .map(argument -> toGeography(function.name(), argument))
                        .toList();
    }

    /**
     * Geometry, or an array of it, as geography. Any other value stays as it is. The check for degrees that are taken for
     * units finds this use of ST_ToGeog's method, and names the given function.
     */
    public static Expression toGeography(String function, Expression value) {
        if (value.dataType() instanceof ArrayType array && isGeometry(array.elementType())) {
            NamedLambdaVariable place = new NamedLambdaVariable(
                    "place", array.elementType(), true, NamedExpression.newExprId(), new AtomicReference<>());
            return new ArrayTransform(
                    value, new LambdaFunction(toGeography(function, place), Scala.seqOf(place), false));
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

    /** The argument that stands in the place of a signature's network. */
    static NetworkName network(Declaration function, Signature signature, Expression given) {
        boolean needsSpeeds = requireNonNull(signature.method()).isAnnotationPresent(NeedsSpeeds.class);
        return new NetworkName(
                given instanceof NetworkName query ? query.table() : named(function, given),
                function.name(),
                needsSpeeds);
    }

    private static NetworkName.Table named(Declaration function, Expression given) {
        if (!(given.dataType() instanceof StringType && Trees.constant(given) instanceof UTF8String text)) {
            throw Scala.analysisError("The network of " + function.name() + " must be the name of a table or a view,"
                    + " as a constant in quotes, and is " + given.sql() + ".");
        }
        String name = text.toString();
        try {
            return new NetworkName.Table(name, relation(name));
        } catch (ParseException malformed) {
            throw Scala.analysisError(
                    "The network of " + function.name() + " must be the name of a table or a view, and '" + name
                            + "' is no such name. Put a name that has special characters in backticks.");
        }
    }

    private static UnresolvedRelation relation(String name) throws ParseException {
        return new UnresolvedRelation(
                CatalystSqlParser$.MODULE$.parseMultipartIdentifier(name),
                CaseInsensitiveStringMap.empty(),
                /* isStreaming= */ false);
    }

    private static boolean isGeometry(DataType type) {
        SpatialType shape = SpatialTypes.of(type);
        return shape != null && shape.family() == Family.GEOMETRY;
    }
}
