package io.loxo.coerce.degrees;

import io.loxo.declare.JoinUse;
import io.loxo.expression.SpatialCall;
import io.loxo.wkt.WktWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.jspecify.annotations.Nullable;

/** Where the numbers of a geometry value entered the query. Their evidence is gathered only when it is asked for. */
final class Origin {
    private final @Nullable Expression entry;
    private final @Nullable SpatialCall step;
    private final List<Origin> parts;
    private final boolean isConstant;
    private final boolean isMoved;
    private final Supplier<Evidence> gather;
    private @Nullable Evidence evidence;

    private Origin(
            @Nullable Expression entry,
            @Nullable SpatialCall step,
            List<Origin> parts,
            boolean isConstant,
            boolean isMoved,
            Supplier<Evidence> gather) {
        this.entry = entry;
        this.step = step;
        this.parts = parts;
        this.isConstant = isConstant;
        this.isMoved = isMoved;
        this.gather = gather;
    }

    /** The numbers enter at this expression. */
    static Origin at(Expression entry, boolean isConstant, Supplier<Evidence> gather) {
        return new Origin(entry, null, List.of(), isConstant, false, gather);
    }

    /** Each row takes one of these, as in a UNION or a CASE. They form one column, which any real part clears. */
    static Origin oneOf(List<Origin> parts) {
        return of(parts, () -> {
            Evidence found = Evidence.NONE;
            for (int i = 0; i < parts.size() && !found.isReal(); i++) {
                found = found.and(parts.get(i).evidence());
            }
            return found;
        });
    }

    /** Each row is computed from all of these, so degrees in any of them spoil it. */
    static Origin allOf(List<Origin> parts) {
        return of(
                parts,
                () -> parts.stream().anyMatch(part -> part.evidence() == Evidence.DEGREES)
                        ? Evidence.DEGREES
                        : parts.stream().map(Origin::evidence).reduce(Evidence.NONE, Evidence::and));
    }

    private static Origin of(List<Origin> parts, Supplier<Evidence> gather) {
        return new Origin(
                null,
                null,
                parts,
                parts.stream().allMatch(Origin::isConstant),
                parts.stream().anyMatch(Origin::isMoved),
                gather);
    }

    /** The same numbers after an affine map, which may have put a small template anywhere on Earth. */
    Origin moved() {
        return new Origin(null, null, List.of(this), isConstant, true, this::evidence);
    }

    /** The same numbers as the rows of a table. */
    Origin asColumn() {
        return new Origin(null, null, List.of(this), false, isMoved, this::evidence);
    }

    /** The same numbers after a function has computed a shape from them. */
    Origin through(SpatialCall call) {
        return new Origin(null, call, List.of(this), isConstant, isMoved, this::evidence);
    }

    /** The functions that the numbers have passed through. */
    List<SpatialCall> steps() {
        return reach(origin -> true).stream()
                .flatMap(origin -> Stream.ofNullable(origin.step))
                .toList();
    }

    /** The expressions at which the numbers entered. */
    List<Expression> entries() {
        return reach(origin -> true).stream()
                .flatMap(origin -> Stream.ofNullable(origin.entry))
                .toList();
    }

    /** The entries whose shapes arrive as they were made, or only cast to a wider type. */
    List<Expression> unchangedEntries() {
        return reach(origin -> origin.step == null || origin.step.kernel().join() == JoinUse.SAME_PLACE).stream()
                .flatMap(origin -> Stream.ofNullable(origin.entry))
                .toList();
    }

    /** This origin and those behind it, as far as they pass a test. Many paths may lead to one, and it is visited once. */
    private Set<Origin> reach(Predicate<Origin> passes) {
        Set<Origin> found = new LinkedHashSet<>();
        Deque<Origin> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Origin next = waiting.remove();
            if (passes.test(next) && found.add(next)) {
                waiting.addAll(next.parts);
            }
        }
        return found;
    }

    boolean isConstant() {
        return isConstant;
    }

    boolean isMoved() {
        return isMoved;
    }

    Evidence evidence() {
        if (evidence == null) {
            evidence = gather.get();
        }
        return evidence;
    }

    /** The entry that gave the evidence, for a message. A constant from Python or Java would read as hex in SQL. */
    String sql() {
        if (entry != null && entry.foldable() && entry.eval(null) instanceof byte[] wkb) {
            return "the constant " + WktWriter.lossless(wkb);
        }
        return entry != null
                ? entry.sql()
                : parts.stream()
                        .filter(part -> part.evidence() == evidence())
                        .findFirst()
                        .map(Origin::sql)
                        .orElse("");
    }
}
