package io.loxo.declare;

import static java.util.Objects.requireNonNull;

import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The signature that a call resolved to.
 *
 * @param rowChecks for each argument, the kinds that each row is checked against, or {@link #UNCHECKED}
 */
public record Overload(Signature signature, ValueType result, List<Integer> rowChecks) {
    public static final int UNCHECKED = 0;

    /**
     * Null if no signature takes these arguments. Projected shapes take a signature that names them, or else the one that
     * {@code anygeometry} would take, with its row checks.
     */
    public static @Nullable Overload resolve(Declaration function, List<ValueType> arguments) {
        Overload named = asGiven(function, arguments);
        if (arguments.stream().noneMatch(type -> type.shapes() == SpatialType.PROJECTED)) {
            return named;
        }
        if (named != null) {
            return named.signature.takesSrid() ? named : named.onGrid();
        }
        if (arguments.stream().anyMatch(type -> type.shapes() != null && type.shapes() != SpatialType.PROJECTED)) {
            return null;
        }
        Overload planar = asGiven(
                function,
                arguments.stream()
                        .map(type -> type.mapShapes(any -> SpatialType.ANYGEOMETRY))
                        .toList());
        return planar != null && planar.signature.servesGrids() ? planar.onGrid() : null;
    }

    private Overload onGrid() {
        return new Overload(
                signature.onGrid(),
                result.mapShapes(type -> type.family() == Family.GEOMETRY ? SpatialType.PROJECTED : type),
                rowChecks);
    }

    private static @Nullable Overload asGiven(Declaration function, List<ValueType> arguments) {
        List<Signature> certain = fitting(function, arguments, Parameter.Fit.ALWAYS);
        List<Signature> candidates =
                certain.isEmpty() ? fitting(function, arguments, Parameter.Fit.ROW_BY_ROW) : certain.subList(0, 1);
        if (candidates.isEmpty()) {
            return null;
        }
        // The rows of an `any` column may fit different signatures, and one method serves them all.
        Signature first = candidates.get(0);
        List<Signature> served = candidates.stream()
                .filter(candidate -> Objects.equals(candidate.method(), first.method()))
                .toList();
        ValueType result = served.stream()
                .map(signature -> signature.resultFor(arguments))
                .reduce((a, b) -> a.equals(b)
                        ? a
                        : new ValueType.Spatial(requireNonNull(a.shapes()).any()))
                .orElseThrow();
        List<Integer> rowChecks = IntStream.range(0, arguments.size())
                .mapToObj(i -> rowCheck(served, i, arguments.get(i)))
                .toList();
        return new Overload(first, result, rowChecks);
    }

    private static List<Signature> fitting(Declaration function, List<ValueType> arguments, Parameter.Fit fit) {
        // Text passes for a number only where no signature takes it as text. A constant goes to the signature that asks
        // for it.
        return function.signatures().stream()
                .filter(signature -> signature.fit(arguments) == fit)
                .sorted(Comparator.comparingLong((Signature signature) -> IntStream.range(0, arguments.size())
                                .filter(i -> arguments.get(i) == ValueType.Plain.TEXT
                                        && signature.parameter(i).plain() != ValueType.Plain.TEXT)
                                .count())
                        .thenComparing(signature -> signature.fixed().stream().noneMatch(Parameter::isConstant)))
                .toList();
    }

    private static int rowCheck(List<Signature> signatures, int position, ValueType argument) {
        SpatialType type = argument.shapes();
        if (type == null || !type.isAny()) {
            return UNCHECKED;
        }
        int kinds = signatures.stream()
                .mapToInt(signature -> signature.parameter(position).kinds(type.family()))
                .reduce(0, (a, b) -> a | b);
        return KindCheck.passesAll(kinds) ? UNCHECKED : kinds;
    }
}
