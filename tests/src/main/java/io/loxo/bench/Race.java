package io.loxo.bench;

import io.loxo.bench.Lane.Timing;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Prints the table, and fails if answers differ or a target is missed. The engines take turns, query by query, so that
 * a machine whose speed drifts slows them alike. The bare scan runs in Loxo's JVM.
 */
public final class Race {
    private static final String HEAP = System.getenv().getOrDefault("LOXO_BENCHMARK_HEAP", "6g");
    private static final double FIRST_WARM_UP_SECONDS = 20;
    private static final double WARM_UP_SECONDS = 5;
    private static final int ROUNDS = 5;
    /** An engine that has spent this many seconds on a workload's timed runs sits out the remaining rounds. */
    private static final double PATIENCE = 15;

    private static final double MOST_SHARE_READ = 0.05;

    private Race() {}

    /** The folder of the tables, Loxo's jar, Sedona's jar, then any names of workloads. */
    public static void main(String[] args) throws IOException {
        List<Workload> workloads = Workload.named(List.of(args).subList(3, args.length));
        boolean allHold = true;
        try (Lane loxo = new Lane(Engine.LOXO, args[1], args[0], HEAP);
                Lane sedona = new Lane(Engine.SEDONA, args[2], args[0], HEAP)) {
            // Spark's own code takes the JIT some twenty seconds, which would otherwise fall on the first workload.
            for (Lane lane : List.of(loxo, sedona)) {
                warmUp(lane, workloads.get(0).sql(Engine.BARE), FIRST_WARM_UP_SECONDS);
            }
            System.out.println(
                    "| Workload | Sedona | Loxo | Bare scan | Sedona / Loxo | Target | Loxo / scan | Answers |");
            System.out.println("|---|--:|--:|--:|--:|--:|--:|---|");
            for (Workload workload : workloads) {
                List<Timing> medians = race(
                        List.of(sedona, loxo, loxo),
                        Stream.of(Engine.SEDONA, Engine.LOXO, Engine.BARE)
                                .map(workload::sql)
                                .toList());
                allHold &= report(workload, medians.get(0), medians.get(1), medians.get(2));
            }
        }
        System.exit(allHold ? 0 : 1);
    }

    private static List<Timing> race(List<Lane> lanes, List<String> queries) throws IOException {
        List<List<Timing>> runs = new ArrayList<>();
        for (int i = 0; i < lanes.size(); i++) {
            runs.add(warmUp(lanes.get(i), queries.get(i), WARM_UP_SECONDS));
        }
        for (int turn = 0; turn < ROUNDS * lanes.size(); turn++) {
            int i = turn % lanes.size();
            if (runs.get(i).stream().mapToDouble(Timing::seconds).sum() < PATIENCE) {
                runs.get(i).add(lanes.get(i).run(queries.get(i)));
            }
        }
        return runs.stream()
                .map(timings -> timings.stream()
                        .sorted(Comparator.comparingDouble(Timing::seconds))
                        .toList()
                        .get((timings.size() - 1) / 2))
                .toList();
    }

    /** A run that outlasts the patience is kept as the one timed run: warming up is a small part of it. */
    private static List<Timing> warmUp(Lane lane, String sql, double seconds) throws IOException {
        Timing last = lane.run(sql);
        for (double spent = last.seconds(); spent < seconds; spent += last.seconds()) {
            last = lane.run(sql);
        }
        return new ArrayList<>(last.seconds() < PATIENCE ? List.of() : List.of(last));
    }

    private static boolean report(Workload workload, Timing sedona, Timing loxo, Timing bare) {
        double ratio = sedona.seconds() / loxo.seconds();
        boolean comparable = !Double.isNaN(workload.tolerance()) && !sedona.gaveUp();
        boolean agree = Math.abs(sedona.answer() - loxo.answer()) <= workload.tolerance() * Math.abs(sedona.answer());
        String target =
                BigDecimal.valueOf(workload.target()).stripTrailingZeros().toPlainString()
                        + (ratio < workload.target() ? "× MISSED" : "×");
        boolean readsTooMuch = loxo.shareRead() >= MOST_SHARE_READ;
        String shares = Double.isNaN(loxo.shareRead())
                ? ""
                : String.format(
                        Locale.ROOT,
                        "; Loxo read %.1f%% of its bytes%s, and Sedona %.1f%%",
                        100 * loxo.shareRead(),
                        readsTooMuch ? " MISSED" : "",
                        100 * sedona.shareRead());
        String unchecked = sedona.gaveUp() ? "Sedona gave none" : "other units";
        System.out.printf(
                Locale.ROOT,
                "| %s | %s%.2f s | %.2f s | %.2f s | %2$s%.1f× | %s | %.2f× | %s |%n",
                workload.name(),
                sedona.gaveUp() ? "over " : "",
                sedona.seconds(),
                loxo.seconds(),
                bare.seconds(),
                ratio,
                workload.target() == 0 ? "" : target,
                loxo.seconds() / bare.seconds(),
                (!comparable ? unchecked : agree ? "agree" : "DIFFER: " + sedona.answer() + " and " + loxo.answer())
                        + shares);
        return !loxo.gaveUp() && !readsTooMuch && ratio >= workload.target() && (agree || !comparable);
    }
}
