package io.loxo.register;

import static java.util.Objects.requireNonNull;

import io.loxo.coerce.GeographyArgument;
import io.loxo.declare.Declaration;
import io.loxo.declare.NeedsSpeeds;
import io.loxo.declare.Signature;
import io.loxo.expression.NetworkName;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import java.util.List;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.unsafe.types.UTF8String;

/** The arguments of a function on a road network: the network's name, and places of any family. */
final class NetworkArguments {
    private NetworkArguments() {}

    /** A network lies on the globe, so geometry beside one can only mean its place there. */
    static List<Expression> onGlobe(Declaration function, List<Expression> arguments) {
        return function.networkPosition() < 0
                ? arguments
                : arguments.stream()
                        .map(argument -> GeographyArgument.of(function.name(), argument))
                        .toList();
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
}
