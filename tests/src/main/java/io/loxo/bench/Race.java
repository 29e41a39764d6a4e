package io.loxo.bench;

import static java.util.Objects.requireNonNull;

import io.loxo.bench.Lane.Timing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Prints the table, and fails if answers differ or a target is missed. The engines take turns, query by query, so that a
 * machine whose speed drifts slows them alike. The bare scan and a workload's twin run in Loxo's JVM.
 */
public final class Race {
    private static final String HEAP = System.getenv().getOrDefault("LOXO_BENCHMARK_HEAP", "3g");
    private static final double FIRST_WARM_UP_SECONDS = 20;
    private static final double WARM_UP_SECONDS = 4;
    private static final int ROUNDS = 3;

    /** An engine that has spent this many seconds on a workload's timed runs sits out the remaining rounds. */
    private static final double PATIENCE = 5;

    /** A query is given up after this, or after as long as it takes to show that Loxo has reached its target. */
    private static final double MOST_SECONDS = 20;

    private record Entry(Lane lane, String sql, double limit, List<Timing> runs) {
        Timing median() {
            return runs.stream()
                    .sorted(Comparator.comparingDouble(Timing::seconds))
                    .toList()
                    .get((runs.size() - 1) / 2);
        }
    }

    private Race() {}

    /** The folder of the tables, Loxo's jar, Sedona's jar, a Python with the other peers, then any names of workloads. */
    public static void main(String[] args) throws IOException {
        List<Workload> workloads = Workload.named(List.of(args).subList(4, args.length));
        Map<Engine, Lane> lanes = new EnumMap<>(Engine.class);
        for (Engine peer : Engine.PEERS) {
            if (System.getenv()
                    .getOrDefault("LOXO_BENCHMARK_PEERS", peer.title())
                    .matches(".*\\b" + peer.title() + "\\b.*")) {
                lanes.put(
                        peer,
                        peer == Engine.SEDONA
                                ? Lane.spark(peer, args[2], args[0], HEAP)
                                : Lane.python(peer, args[3], args[0]));
            }
        }
        Lane loxo = Lane.spark(Engine.LOXO, args[1], args[0], HEAP);
        boolean allHold = true;
        try {
            // Spark's own code takes the JIT some twenty seconds, which would otherwise fall on the first workload.
            for (Lane lane : Stream.of(loxo, lanes.get(Engine.SEDONA))
                    .filter(Objects::nonNull)
                    .toList()) {
                warmUp(lane, requireNonNull(workloads.get(0).sql(Engine.BARE)), FIRST_WARM_UP_SECONDS, MOST_SECONDS);
            }
            System.out.println(Result.HEADER);
            for (Workload workload : workloads) {
                Timing first = workload.isJoin() ? firstRun(workload, args[1], args[0]) : null;
                Result result = new Result(workload, race(workload, loxo, lanes), first);
                System.out.println(result.row());
                allHold &= result.holds();
            }
        } finally {
            loxo.close();
            lanes.values().forEach(Lane::close);
        }
        System.exit(allHold ? 0 : 1);
    }

    /** A real job runs once, in a JVM that has done no more than start Spark and list its tables. */
    private static Timing firstRun(Workload workload, String jar, String tables) throws IOException {
        try (Lane fresh = Lane.spark(Engine.LOXO, jar, tables, HEAP)) {
            return fresh.run(requireNonNull(workload.sql(Engine.LOXO)), 6 * MOST_SECONDS);
        }
    }

    private static Map<String, Timing> race(Workload workload, Lane loxo, Map<Engine, Lane> peers) throws IOException {
        Entry own = warmUp(loxo, requireNonNull(workload.sql(Engine.LOXO)), WARM_UP_SECONDS, 6 * MOST_SECONDS);
        own.runs.add(loxo.run(own.sql, own.limit));
        Map<String, Entry> entries = new LinkedHashMap<>(Map.of("loxo", own));
        for (String key : List.of("bare", "twin")) {
            String sql = workload.ownSql(key);
            if (sql != null) {
                entries.put(key, warmUp(loxo, sql, WARM_UP_SECONDS / (key.equals("bare") ? 2 : 1), own.limit));
            }
        }
        for (Map.Entry<Engine, Lane> peer : peers.entrySet()) {
            String sql = workload.sql(peer.getKey());
            if (sql != null) {
                entries.put(
                        peer.getKey().title(),
                        warmUp(
                                peer.getValue(),
                                sql,
                                peer.getKey() == Engine.SEDONA ? WARM_UP_SECONDS : 0,
                                peerLimit(workload, own)));
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Entry entry : entries.values()) {
                if (entry.runs.size() < ROUNDS
                        && entry.runs.stream().noneMatch(Timing::failed)
                        && entry.runs.stream().mapToDouble(Timing::seconds).sum()
                                < (entry.lane == loxo ? 3 : 1) * PATIENCE) {
                    entry.runs.add(entry.lane.run(entry.sql, entry.limit));
                }
            }
        }
        Map<String, Timing> medians = new HashMap<>();
        for (Map.Entry<String, Entry> named : entries.entrySet()) {
            Entry entry = named.getValue();
            Timing median = entry.median();
            // Loxo's later runs may be slower than its first, and then the peer was given up too early to tell.
            boolean isUndecided = entry.lane != loxo && !median.hasAnswer() && median.seconds() < needed(workload, own);
            medians.put(named.getKey(), isUndecided ? entry.lane.run(entry.sql, peerLimit(workload, own)) : median);
        }
        return medians;
    }

    /** The seconds that a peer must take for Loxo to reach its targets. */
    private static double needed(Workload workload, Entry own) {
        return own.median().seconds()
                * workload.targets().stream()
                        .mapToDouble(Workload.Target::ratio)
                        .max()
                        .orElse(1);
    }

    private static double peerLimit(Workload workload, Entry own) {
        return Math.max(MOST_SECONDS, Math.ceil(1.1 * needed(workload, own)));
    }

    /** A long run is kept as a timed one. A JVM can spend seconds on compiling, so there it must be longer. */
    private static Entry warmUp(Lane lane, String sql, double seconds, double limit) throws IOException {
        Timing last = lane.run(sql, limit);
        // A short first run goes on loading classes, so the warm-up starts after it.
        double spent = last.seconds() < 2 * PATIENCE ? 0 : last.seconds();
        while (spent < seconds && !last.failed()) {
            last = lane.run(sql, limit);
            spent += last.seconds();
        }
        boolean counts = last.failed() || last.seconds() >= (seconds > 0 ? MOST_SECONDS : PATIENCE);
        return new Entry(lane, sql, limit, new ArrayList<>(counts ? List.of(last) : List.of()));
    }
}
