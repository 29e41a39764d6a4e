package io.loxo.join.scope;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.Scala;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.CaseWhen;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThan;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.LessThan;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.jspecify.annotations.Nullable;

/**
 * Finds the inequalities between the two sides that a term of a join's condition implies. It is the first step toward
 * a {@link Window}.
 *
 * <p>A comparison implies itself, and an AND implies all that its terms do. An OR, an IF or a CASE is split into its
 * cases. The inequality of one case is usable only if each other case can be recognised from one row alone. In
 * {@code a.t <= b.until OR b.until IS NULL}, the second case is such a <em>waiver</em>: a row for which it holds gets a
 * period with an open end. A term that is not understood gives no inequality, and stays a plain filter.
 */
record Inequalities(AttributeSet left, AttributeSet right) {
    /**
     * Wherever the term holds, the sum is at most zero, or one of the waivers is true.
     *
     * @param waivers conditions on one side each, such as the {@code b.until IS NULL} that leaves a period open
     */
    record Inequality(Expression term, Sum sum, List<Expression> waivers) {}

    Stream<Inequality> of(Expression term) {
        return implied(term).map(found -> new Inequality(term, found.sum, found.waivers));
    }

    private Stream<Inequality> implied(Expression condition) {
        List<Expression> conjuncts = Conjuncts.of(condition);
        if (conjuncts.size() > 1 || !conjuncts.get(0).equals(condition)) {
            return conjuncts.stream().flatMap(this::implied);
        }
        List<Expression> cases = cases(condition).toList();
        if (cases.size() != 1 || !cases.get(0).equals(condition)) {
            return IntStream.range(0, cases.size()).boxed().flatMap(chosen -> waived(cases, chosen));
        }
        boolean isLess = condition instanceof LessThan || condition instanceof LessThanOrEqual;
        if (!isOrdering(condition)) {
            return Stream.empty();
        }
        return new Estimates(left, right)
                .ofDifference(
                        condition.children().apply(isLess ? 0 : 1),
                        condition.children().apply(isLess ? 1 : 0))
                .map(sum -> new Inequality(condition, sum, List.of()));
    }

    /** The inequalities of one case, if every other case can be told from one side's row alone. */
    private Stream<Inequality> waived(List<Expression> cases, int chosen) {
        List<Expression> waivers = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            Expression waiver = i == chosen ? null : waiver(cases.get(i));
            if (waiver != null) {
                waivers.add(waiver);
            } else if (i != chosen) {
                return Stream.empty();
            }
        }
        return implied(cases.get(chosen))
                .map(found -> new Inequality(
                        found.term,
                        found.sum,
                        Stream.concat(found.waivers.stream(), waivers.stream()).toList()));
    }

    /** What a case says of one side alone, or null if that is nothing. Its first such term decides which side. */
    private @Nullable Expression waiver(Expression condition) {
        List<Expression> terms = Conjuncts.of(condition).stream()
                .filter(term -> term.references().nonEmpty())
                .toList();
        return terms.stream()
                .flatMap(term -> Stream.of(left, right).filter(term.references()::subsetOf))
                .findFirst()
                .map(side -> Conjuncts.and(terms.stream()
                        .filter(term -> term.references().subsetOf(side))
                        .toList()))
                .orElse(null);
    }

    /** Conditions of which one holds wherever this one does. It is its own only case if it cannot be taken apart. */
    private Stream<Expression> cases(Expression condition) {
        List<Expression> operands = Scala.list(condition.children());
        if (isNeverTrue(condition)) {
            return Stream.empty();
        }
        if (condition instanceof Or) {
            return operands.stream().flatMap(this::cases);
        }
        if (condition instanceof If || condition instanceof CaseWhen) {
            return branches(operands, value -> value);
        }
        if (condition instanceof Coalesce) {
            return trueOrNull(operands.get(0), condition);
        }
        if (condition instanceof Not not
                && not.child() instanceof EqualNullSafe test
                && test.right() instanceof Literal truth
                && truth.value() instanceof Boolean isTrue) {
            // These are IS NOT TRUE and IS NOT FALSE.
            return trueOrNull(isTrue ? opposite(test.left()) : test.left(), condition);
        }
        return isOrdering(condition) ? ofChoice(condition, operands) : Stream.of(condition);
    }

    /** The cases of a comparison with an IF or a CASE of both sides, such as {@code a.t <= IF(b.open, a.t, b.until)}. */
    private Stream<Expression> ofChoice(Expression comparison, List<Expression> operands) {
        for (Expression operand : operands) {
            if ((operand instanceof If || operand instanceof CaseWhen) && !new Estimates(left, right).isPart(operand)) {
                return branches(
                        Scala.list(operand.children()),
                        value -> comparison.mapChildren(child -> child.equals(operand) ? value : child));
            }
        }
        return Stream.of(comparison);
    }

    /** The children of an IF or a CASE are tests and their values by turns, and then the ELSE if there is one. */
    private static Stream<Expression> branches(List<Expression> children, UnaryOperator<Expression> conditionOfValue) {
        List<Expression> cases = new ArrayList<>();
        List<Expression> notTaken = new ArrayList<>();
        for (int i = 0; i < children.size(); i += 2) {
            boolean isElse = i + 1 == children.size();
            Expression result = conditionOfValue.apply(children.get(isElse ? i : i + 1));
            if (!isNeverTrue(result)) {
                cases.add(new And(isElse ? Conjuncts.and(notTaken) : children.get(i), result));
            }
            if (!isElse) {
                notTaken.add(new Not(new EqualNullSafe(children.get(i), Literal.TrueLiteral())));
            }
        }
        return cases.stream();
    }

    /** A comparison of two plain values is NULL only if one of them is. Of anything else, only the whole is known. */
    private Stream<Expression> trueOrNull(Expression comparison, Expression whole) {
        return isOrdering(comparison) && comparison.children().forall(new Estimates(left, right)::isPart)
                ? Stream.concat(
                        Stream.of(comparison),
                        Scala.stream(comparison.children()).map(IsNull::new))
                : Stream.of(whole);
    }

    private static Expression opposite(Expression condition) {
        if (!isOrdering(condition)) {
            return new Not(condition);
        }
        Expression first = condition.children().head();
        Expression second = condition.children().last();
        return condition instanceof LessThan || condition instanceof LessThanOrEqual
                ? new GreaterThanOrEqual(first, second)
                : new LessThanOrEqual(first, second);
    }

    private static boolean isNeverTrue(Expression condition) {
        return condition instanceof Literal && !condition.equals(Literal.TrueLiteral());
    }

    private static boolean isOrdering(Expression condition) {
        return condition instanceof LessThan
                || condition instanceof LessThanOrEqual
                || condition instanceof GreaterThan
                || condition instanceof GreaterThanOrEqual;
    }
}
