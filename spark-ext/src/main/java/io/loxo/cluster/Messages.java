package io.loxo.cluster;

import static java.util.stream.Collectors.joining;

import io.loxo.interop.Rdds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * The messages between cells. They travel as text, so that a Kryo that requires registration needs to know no class. A
 * message is a line of words, a word is a list of fields, and a shape is named by its {@code Dbscan.key}.
 */
final class Messages {
    /** It sorts before every character of a key, so that words sort as their fields do. */
    private static final String BETWEEN_FIELDS = ",";

    private Messages() {}

    static String word(Object... fields) {
        return Arrays.stream(fields).map(String::valueOf).collect(joining(BETWEEN_FIELDS));
    }

    static String[] fields(String word) {
        return word.split(BETWEEN_FIELDS, -1);
    }

    static List<String> words(String line) {
        return List.of(line.split(" ", -1));
    }

    /** One line for each first word, in which the distinct other words of all its lines follow in order. */
    static JavaRDD<String> gather(JavaRDD<String> lines, int partitions) {
        return Rdds.byFirstWord(lines).reduceByKey(Messages::both, partitions).map(line -> line._1() + " " + line._2());
    }

    static String both(String some, String others) {
        return some.equals(others)
                ? some
                : words(some + " " + others).stream().distinct().sorted().collect(joining(" "));
    }

    /** Sends each word of the fields (shape, cell, value) to its cell. */
    static RDD<InternalRow> toCells(JavaRDD<String> words, int cells) {
        return words.keyBy(word -> Integer.parseInt(fields(word)[1]))
                .partitionBy(new HashPartitioner(cells))
                .values()
                .<InternalRow>map(word -> new GenericInternalRow(new Object[] {UTF8String.fromString(word)}))
                .rdd();
    }

    /** What was sent to one cell, as values by shape. */
    static Map<String, Long> read(Iterator<InternalRow> rows) {
        Map<String, Long> values = new HashMap<>();
        rows.forEachRemaining(row -> {
            String[] fields = fields(row.getString(0));
            values.put(fields[0], Long.valueOf(fields[2]));
        });
        return values;
    }
}
