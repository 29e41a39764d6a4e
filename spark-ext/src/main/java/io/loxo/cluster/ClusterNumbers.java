package io.loxo.cluster;

import static java.util.stream.Collectors.joining;

import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Unites the clusters of all cells, and numbers them in the order of their least cores. Its records are lines of words, so that a Kryo
 * that requires registration needs to know no class.
 */
final class ClusterNumbers {
    private static final String CLUSTER = "c";
    private static final String LINK = "l";

    private ClusterNumbers() {}

    /** Says that a cell has a cluster with this least core. */
    static String cluster(String leader, int cell) {
        return CLUSTER + leader + " " + cell;
    }

    /** Says that in some cell, a shared core is in the cluster with this least core. */
    static String link(String core, String leader) {
        return LINK + core + " " + leader;
    }

    /** For each cell, rows of a least core that it has found and its cluster's number. */
    static RDD<InternalRow> of(JavaRDD<String> given, int cells) {
        JavaRDD<String> findings = given.persist(StorageLevel.MEMORY_AND_DISK_SER());
        int partitions = Math.min(cells, findings.context().defaultParallelism());
        List<String> meetings = Rdds.byFirstWord(only(LINK, findings))
                .reduceByKey(ClusterNumbers::both, partitions)
                .values()
                .mapPartitions(sets -> {
                    Set<String> distinct = new HashSet<>();
                    sets.forEachRemaining(distinct::add);
                    return distinct.stream().filter(set -> set.contains(" ")).iterator();
                })
                .collect();
        Broadcast<String> merged = Rdds.broadcast(findings.rdd(), leastOfEach(meetings));
        JavaRDD<String> united = only(CLUSTER, findings).mapPartitions(clusters -> {
            Map<String, String> least = merged.value()
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            return LazyIterator.map(clusters, cluster -> {
                String leader = cluster.substring(0, cluster.indexOf(' '));
                return least.getOrDefault(leader, leader) + " " + cluster.replace(' ', ':');
            });
        });
        JavaRDD<String> numbered = Rdds.byFirstWord(united)
                .reduceByKey(ClusterNumbers::both, partitions)
                .sortByKey(true, partitions)
                .values()
                .zipWithIndex()
                .flatMap(cluster -> Arrays.stream(cluster._1().split(" ", -1))
                        .map(part -> part + ":" + cluster._2())
                        .iterator());
        return Rdds.toPartitions(numbered, cells, part -> Integer.parseInt(part.split(":", -1)[1]))
                .<InternalRow>map(part -> new GenericInternalRow(new Object[] {UTF8String.fromString(part)}))
                .rdd();
    }

    /** One cell's rows, as numbers by least core. */
    static Map<String, Long> read(Iterator<InternalRow> rows) {
        Map<String, Long> numbers = new HashMap<>();
        rows.forEachRemaining(row -> {
            String[] fields = row.getString(0).split(":", -1);
            numbers.put(fields[0], Long.valueOf(fields[2]));
        });
        return numbers;
    }

    private static JavaRDD<String> only(String kind, JavaRDD<String> findings) {
        return findings.filter(line -> line.startsWith(kind)).map(line -> line.substring(kind.length()));
    }

    private static String both(String some, String others) {
        return some.equals(others)
                ? some
                : Arrays.stream((some + " " + others).split(" ", -1))
                        .distinct()
                        .sorted()
                        .collect(joining(" "));
    }

    /** From sets of clusters that are one: a line for each cluster that is not the least of its kind, with the one that is. */
    private static String leastOfEach(List<String> meetings) {
        Map<String, String> parents = new HashMap<>();
        for (String meeting : meetings) {
            List<String> roots = Arrays.stream(meeting.split(" ", -1))
                    .map(leader -> root(leader, parents))
                    .distinct()
                    .sorted()
                    .toList();
            roots.stream().skip(1).forEach(root -> parents.put(root, roots.get(0)));
        }
        return List.copyOf(parents.keySet()).stream()
                .map(leader -> leader + " " + root(leader, parents))
                .collect(joining("\n"));
    }

    private static String root(String leader, Map<String, String> parents) {
        String at = leader;
        for (String parent = parents.get(at); parent != null; parent = parents.get(at)) {
            parents.put(at, parents.getOrDefault(parent, parent));
            at = parent;
        }
        return at;
    }
}
