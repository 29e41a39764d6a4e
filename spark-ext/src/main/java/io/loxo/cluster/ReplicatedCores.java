package io.loxo.cluster;

import io.loxo.density.Dbscan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Finds out which of the shapes that lie in several cells are cores. A long line may have too few neighbours in each cell, and
 * enough in all. A neighbour may lie in several cells too, so the cells report the neighbours themselves and not their number.
 */
final class ReplicatedCores {
    private static final String CELL = "cell";
    private static final String NEIGHBOUR = "neighbour";
    private static final String ENOUGH = "enough";

    private ReplicatedCores() {}

    /** A line for each replicated shape of one cell. Equal shapes go to the same cells, so each cell has all of them or none. */
    static Iterator<String> report(LabelledRows shapes, BitSet replicated, Dbscan.Rule rule, int cell) {
        List<String> lines = new ArrayList<>();
        shapes.listNeighbours(rule, replicated, (shape, near) -> {
            StringBuilder line = new StringBuilder(shapes.key(shape) + " " + Messages.word(CELL, cell));
            if (near.size() >= rule.minPoints()) {
                line.append(' ').append(ENOUGH);
            } else {
                near.stream()
                        .collect(Collectors.groupingBy(shapes::key, Collectors.counting()))
                        .forEach((key, copies) -> line.append(' ').append(Messages.word(NEIGHBOUR, key, copies)));
            }
            lines.add(line.toString());
        });
        return lines.iterator();
    }

    /** From all the reports: a word for each replicated core and each of its cells, for {@link Messages#toCells}. */
    static JavaRDD<String> of(JavaRDD<String> reports, int minPoints, int partitions) {
        return Messages.gather(reports, partitions).flatMap(line -> {
            List<String> words = Messages.words(line);
            long neighbours = ofKind(NEIGHBOUR, words)
                    .mapToLong(fields -> Long.parseLong(fields[2]))
                    .sum();
            return words.contains(ENOUGH) || neighbours >= minPoints
                    ? ofKind(CELL, words)
                            .map(fields -> Messages.word(name(words.get(0)), fields[1], 1))
                            .iterator()
                    : Collections.emptyIterator();
        });
    }

    /** The name under which a cell hears that a shape is a core. Under the plain key it hears of a cluster's number. */
    static String name(String key) {
        return "core:" + key;
    }

    private static Stream<String[]> ofKind(String kind, List<String> words) {
        return words.stream().map(Messages::fields).filter(fields -> fields[0].equals(kind));
    }
}
