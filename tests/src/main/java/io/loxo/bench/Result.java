package io.loxo.bench;

import static java.util.Objects.requireNonNull;

import io.loxo.bench.Lane.Timing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One workload's line of the table.
 *
 * @param times the warm times, under "loxo", "bare", "twin" and the titles of the peers
 * @param first Loxo's time in a fresh JVM, where that was taken
 */
record Result(
        Workload workload,
        Map<String, Timing> times,
        @Nullable Timing first) {
    static final String HEADER =
            "| Workload | Sedona | DuckDB | SedonaDB | Loxo | First run | Bare scan | Fastest peer / Loxo | Targets | Answers |\n|---|--:|--:|--:|--:|--:|--:|--:|---|---|";

    private static final double MOST_SHARE_READ = 0.05;
    private static final Workload.Target AS_FAST_AS_SEDONA = new Workload.Target(Engine.SEDONA.title(), 1);
    /** The machine's speed drifts by this much within a run, so a ratio this near its target has met it. */
    static final double DRIFT = 0.15;

    boolean holds() {
        return loxo().hasAnswer()
                && !(loxo().shareRead() >= MOST_SHARE_READ)
                && differing().isEmpty()
                && targets().noneMatch(this::isMissed);
    }

    String row() {
        List<String> cells = new ArrayList<>(List.of(workload.name()));
        Engine.PEERS.forEach(peer -> cells.add(time(times.get(peer.title()))));
        cells.addAll(List.of(time(loxo()), time(first), time(times.get("bare"))));
        Timing fastest = fastestPeer();
        cells.add(
                fastest == null || loxo().failed()
                        ? "-"
                        : (fastest.hasAnswer() ? "" : "over ") + format("%.1f×", fastest.seconds() / loxo().seconds()));
        cells.add(targets().map(this::describe).collect(Collectors.joining("; ")));
        cells.add(answers());
        return "| " + String.join(" | ", cells) + " |";
    }

    /** The target that all workloads share is shown only where it is missed. */
    private Stream<Workload.Target> targets() {
        return Stream.concat(
                workload.targets().stream(), Stream.of(AS_FAST_AS_SEDONA).filter(this::isMissed));
    }

    private Timing loxo() {
        return requireNonNull(times.get("loxo"));
    }

    private @Nullable Timing fastestPeer() {
        return Engine.PEERS.stream()
                .map(peer -> times.get(peer.title()))
                .filter(time -> time != null && !time.failed())
                .min(Comparator.comparingDouble(Timing::seconds))
                .orElse(null);
    }

    /** NaN if the other did not run. */
    private double ratio(Workload.Target target) {
        Timing other = target.against().equals("peers") ? fastestPeer() : times.get(target.against());
        double ratio = other == null || other.failed() ? Double.NaN : other.seconds() / loxo().seconds();
        return target.isCeiling() ? 1 / ratio : ratio;
    }

    private boolean isMissed(Workload.Target target) {
        return target.isCeiling()
                ? ratio(target) > target.ratio() * (1 + DRIFT)
                : ratio(target) < target.ratio() * (1 - DRIFT);
    }

    private String describe(Workload.Target target) {
        String goal = BigDecimal.valueOf(target.ratio()).stripTrailingZeros().toPlainString();
        return (target.isCeiling()
                        ? format("%.2f× %s, at most %s", ratio(target), target.against(), goal)
                        : goal + "× " + target.against())
                + (isMissed(target) ? ", **missed**" : "");
    }

    private List<String> differing() {
        return Engine.PEERS.stream()
                .map(Engine::title)
                .filter(times::containsKey)
                .flatMap(peer -> {
                    double theirs = requireNonNull(times.get(peer)).answer();
                    return Math.abs(theirs - loxo().answer()) > workload.tolerance() * Math.abs(theirs)
                            ? Stream.of(peer + " " + theirs)
                            : Stream.empty();
                })
                .toList();
    }

    private String answers() {
        if (!differing().isEmpty()) {
            return "DIFFER: Loxo " + loxo().answer() + ", " + String.join(", ", differing());
        }
        Timing fastest = fastestPeer();
        return (fastest == null || !fastest.hasAnswer() || !loxo().hasAnswer()
                        ? "none to compare"
                        : Double.isNaN(workload.tolerance()) ? "other units" : "agree")
                + (Double.isNaN(loxo().shareRead())
                        ? ""
                        : format("; Loxo read %.1f%% of its bytes", 100 * loxo().shareRead()));
    }

    private static String time(@Nullable Timing time) {
        return time == null
                ? "-"
                : time.failed() ? "fails" : format(time.hasAnswer() ? "%.2f s" : "over %.0f s", time.seconds());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }
}
