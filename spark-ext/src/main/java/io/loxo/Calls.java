package io.loxo;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;

/** Calls functions by name, which works over Spark Connect too. */
final class Calls {
    private Calls() {}

    /** An argument is a column, a constant, a variadic method's array of either, or the rows of a network. */
    static Column call(String function, Object... arguments) {
        return org.apache.spark.sql.functions.call_function(
                function, Arrays.stream(arguments).flatMap(Calls::columns).toArray(Column[]::new));
    }

    private static Stream<Column> columns(Object argument) {
        if (argument instanceof Column[] columns) {
            return Arrays.stream(columns);
        }
        if (argument instanceof Dataset<?> network) {
            return Stream.of(network.scalar());
        }
        if (argument instanceof double[] numbers) {
            return Arrays.stream(numbers).mapToObj(org.apache.spark.sql.functions::lit);
        }
        return Stream.of(org.apache.spark.sql.functions.lit(argument));
    }
}
