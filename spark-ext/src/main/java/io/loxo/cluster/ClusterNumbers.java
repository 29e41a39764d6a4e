package io.loxo.cluster;

import static java.util.stream.Collectors.joining;

import io.loxo.index.DisjointSets;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Unites the clusters of all cells, and numbers them in the order of their least cores. Its records are {@link Messages}. */
final class ClusterNumbers {
    private static final String CLUSTER = "c";
    private static final String LINK = "l";
    private static final String BORDER = "b";

    private ClusterNumbers() {}

    /** Says that a cell has a cluster with this least core. */
    static String cluster(String leader, int cell) {
        return CLUSTER + leader + " " + Messages.word(leader, cell);
    }

    /** Says that in some cell, a replicated core is in the cluster with this least core. */
    static String link(String core, String leader) {
        return LINK + core + " " + leader;
    }

    /** Says which core of some cell is nearest to a replicated shape that is no core. The nearest of all sorts first. */
    static String border(String shape, int home, double metres, String core, String leader) {
        String sortable = HexFormat.of().toHexDigits(Double.doubleToLongBits(Math.abs(metres)));
        return BORDER + shape + " " + Messages.word(sortable, core, leader, home);
    }

    /** The cluster's number for each cell's least cores, and for each replicated border shape, for {@link Messages#toCells}. */
    static JavaRDD<String> of(JavaRDD<String> given, int partitions) {
        // The findings are read by several jobs. The files of this shuffle serve them all, so nothing is persisted.
        JavaRDD<String> findings = Messages.gather(given, partitions);
        Broadcast<String> merged = Rdds.broadcast(findings.rdd(), leastOfEach(linkedSets(findings)));
        JavaRDD<String> requests =
                only(CLUSTER, findings).union(only(BORDER, findings).mapPartitions(ClusterNumbers::byNearestCore));
        JavaRDD<String> united = requests.mapPartitions(lines -> {
            Map<String, String> least = merged.value()
                    .lines()
                    .map(Messages::words)
                    .collect(Collectors.toMap(pair -> pair.get(0), pair -> pair.get(1)));
            return LazyIterator.map(lines, line -> {
                String leader = line.substring(0, line.indexOf(' '));
                return least.getOrDefault(leader, leader) + line.substring(leader.length());
            });
        });
        // A cluster may have very many border shapes, so its lines are joined end to end, with no sort.
        return Rdds.byFirstWord(united)
                .reduceByKey((some, others) -> some + " " + others, partitions)
                .sortByKey(true, partitions)
                .values()
                .zipWithIndex()
                .flatMap(cluster -> Messages.words(cluster._1()).stream()
                        .map(request -> Messages.word(request, cluster._2()))
                        .iterator());
    }

    /** The distinct sets of clusters that share a core. */
    private static List<String> linkedSets(JavaRDD<String> findings) {
        return only(LINK, findings)
                .mapPartitions(links -> {
                    Set<String> distinct = new HashSet<>();
                    links.forEachRemaining(link -> distinct.add(link.substring(link.indexOf(' ') + 1)));
                    return distinct.stream().filter(set -> set.contains(" ")).iterator();
                })
                .collect();
    }

    /** From all that the cells say of each border shape: lines that ask for the numbers of their nearest cores' clusters. */
    private static Iterator<String> byNearestCore(Iterator<String> borders) {
        Map<String, StringBuilder> byLeader = new HashMap<>();
        borders.forEachRemaining(line -> {
            List<String> words = Messages.words(line);
            String[] nearest = Messages.fields(words.get(1));
            byLeader.computeIfAbsent(nearest[2], leader -> new StringBuilder(leader))
                    .append(' ')
                    .append(Messages.word(words.get(0), nearest[3]));
        });
        return byLeader.values().stream().map(StringBuilder::toString).iterator();
    }

    private static JavaRDD<String> only(String kind, JavaRDD<String> findings) {
        return findings.filter(line -> line.startsWith(kind)).map(line -> line.substring(kind.length()));
    }

    /** Merges overlapping sets, and gives a line for each leader but the least of its set, with that least one. */
    private static String leastOfEach(List<String> linkedSets) {
        List<String> leaders = linkedSets.stream()
                .flatMap(linked -> Messages.words(linked).stream())
                .distinct()
                .sorted()
                .toList();
        DisjointSets clusters = new DisjointSets(leaders.size());
        for (String linked : linkedSets) {
            int[] roots = Messages.words(linked).stream()
                    .mapToInt(leader -> clusters.root(Collections.binarySearch(leaders, leader)))
                    .sorted()
                    .toArray();
            IntStream.of(roots).forEach(root -> clusters.mergeInto(root, roots[0]));
        }
        return IntStream.range(0, leaders.size())
                .filter(leader -> clusters.root(leader) != leader)
                .mapToObj(leader -> leaders.get(leader) + " " + leaders.get(clusters.root(leader)))
                .collect(joining("\n"));
    }
}
