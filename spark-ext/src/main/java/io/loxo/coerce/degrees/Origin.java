package io.loxo.coerce.degrees;

import io.loxo.wkt.WktWriter;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.jspecify.annotations.Nullable;

/** Where the numbers of a geometry value entered the query. Their evidence is gathered only when it is asked for. */
final class Origin {
    private final @Nullable Expression entry;
    private final List<Origin> parts;
    private final boolean isConstant;
    private final boolean isMoved;
    private final Supplier<Evidence> gather;
    private @Nullable Evidence evidence;

    private Origin(
            @Nullable Expression entry,
            List<Origin> parts,
            boolean isConstant,
            boolean isMoved,
            Supplier<Evidence> gather) {
        this.entry = entry;
        this.parts = parts;
        this.isConstant = isConstant;
        this.isMoved = isMoved;
        this.gather = gather;
    }

    /** The numbers enter at this expression. */
    static Origin at(Expression entry, boolean isConstant, Supplier<Evidence> gather) {
        return new Origin(entry, List.of(), isConstant, false, gather);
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
                parts,
                parts.stream().allMatch(Origin::isConstant),
                parts.stream().anyMatch(Origin::isMoved),
                gather);
    }

    /** The same numbers after an affine map, which may have put a small template anywhere on Earth. */
    Origin moved() {
        return new Origin(null, List.of(this), isConstant, true, this::evidence);
    }

    /** The same numbers as the rows of a table. */
    Origin asColumn() {
        return new Origin(null, List.of(this), false, isMoved, this::evidence);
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
