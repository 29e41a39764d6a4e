package io.loxo.register;

import io.loxo.declare.Declaration;
import io.loxo.declare.Parameter;
import io.loxo.declare.Signature;
import io.loxo.interop.Scala;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.jspecify.annotations.Nullable;

/** Puts the arguments of a call such as {@code ST_Buffer(g => x, radius => 5)} into the order of its signature. */
final class NamedArguments {
    private NamedArguments() {}

    /** The bare arguments, in the order of a signature that has these names. */
    static List<Expression> inOrder(Declaration function, List<Expression> given) {
        if (given.stream().noneMatch(NamedArgumentExpression.class::isInstance)) {
            return given;
        }
        return function.signatures().stream()
                .filter(signature -> signature.fixed().size() == given.size())
                .flatMap(signature -> Stream.ofNullable(inOrder(signature, given)))
                .findFirst()
                .orElseThrow(() -> Scala.analysisError("The names of the arguments fit no form of " + function.name()
                        + ". Those without a name come first, and the forms are:"
                        + function.signatures().stream()
                                .map(signature -> "\n  " + signature.text())
                                .collect(Collectors.joining())));
    }

    private static @Nullable List<Expression> inOrder(Signature signature, List<Expression> given) {
        List<Expression> ordered = new ArrayList<>(given.stream()
                .takeWhile(argument -> !(argument instanceof NamedArgumentExpression))
                .toList());
        for (Parameter parameter : signature.fixed().subList(ordered.size(), given.size())) {
            given.stream()
                    .filter(argument -> argument instanceof NamedArgumentExpression named
                            && named.key().equalsIgnoreCase(parameter.name()))
                    .findFirst()
                    .ifPresent(named -> ordered.add(((NamedArgumentExpression) named).value()));
        }
        return ordered.size() == given.size() ? ordered : null;
    }
}
