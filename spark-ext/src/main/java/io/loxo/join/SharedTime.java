package io.loxo.join;

import io.loxo.declare.Role;
import io.loxo.register.SpatialCalls;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;

/**
 * The terms which say that two tracks share some time. A closest approach implies them, so they give its join a window, and
 * need no test on a pair. That test would copy both tracks out of their rows.
 */
public final class SharedTime {
    private SharedTime() {}

    public static List<Expression> terms(Expression a, Expression b) {
        return List.of(startsByEndOf(a, b), startsByEndOf(b, a));
    }

    private static Expression startsByEndOf(Expression track, Expression other) {
        return new LessThanOrEqual(
                SpatialCalls.of(Role.START_TIME, List.of(track)), SpatialCalls.of(Role.END_TIME, List.of(other)));
    }
}
