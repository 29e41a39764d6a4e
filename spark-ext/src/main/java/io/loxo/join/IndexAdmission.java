package io.loxo.join;

import io.loxo.interop.Cancellation;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.TaskKilledException;

/**
 * Keeps the indexes that an executor's running tasks hold within the {@link BroadcastBudget}.
 *
 * <p>The driver's accounts end with a query's execution, but its tasks can run later: those of {@code Dataset.rdd} do,
 * and so do those of a plan that is collected twice. By then the budget may be lent to another join, and it is too late
 * to choose another operator. So a task whose index does not fit beside the others waits until their tasks have ended.
 * Joins that have their loans at the same time fit together, and never wait for each other.
 *
 * <p>To avoid a deadlock, a task waits only while some task can end without it. One that shares an index with a waiting
 * task cannot, since that task may be building the index. Spark's own locks cannot be seen from here, so a wait also has a
 * time limit.
 */
final class IndexAdmission {
    static final IndexAdmission OF_THIS_JVM = new IndexAdmission();

    private static final long MILLIS_PER_CHECK = 100;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    /** An index, and the most heap that it comes to take. */
    record Claim(UUID index, long bytes) {}

    private final Map<Long, Set<Claim>> claimsByTask = new HashMap<>();
    private final Set<Long> waitingTasks = new HashSet<>();

    /** Returns once the task may hold the index, which it then does until it {@linkplain #leave leaves}. */
    synchronized void enter(long task, Claim claim, long budget) {
        waitingTasks.add(task);
        long start = System.nanoTime();
        try {
            while (!fits(claim, budget) && canAnyTaskEnd() && System.nanoTime() - start < LONGEST_WAIT.toNanos()) {
                wait(MILLIS_PER_CHECK);
                Cancellation.check();
            }
        } catch (InterruptedException killed) {
            Thread.currentThread().interrupt();
            throw new TaskKilledException("Interrupted while it waited for memory for the index of a spatial join");
        } finally {
            waitingTasks.remove(task);
        }
        claimsByTask.computeIfAbsent(task, key -> new HashSet<>()).add(claim);
    }

    synchronized void leave(long task) {
        claimsByTask.remove(task);
        notifyAll();
    }

    synchronized boolean isHeld(UUID index) {
        return claimsByTask.values().stream().flatMap(Set::stream).anyMatch(held -> held.index.equals(index));
    }

    synchronized boolean hasWaitingTasks() {
        return !waitingTasks.isEmpty();
    }

    private boolean canAnyTaskEnd() {
        Set<Claim> stuck = new HashSet<>();
        waitingTasks.forEach(task -> stuck.addAll(claimsByTask.getOrDefault(task, Set.of())));
        return claimsByTask.values().stream().anyMatch(claims -> Collections.disjoint(claims, stuck));
    }

    /** An index that another task holds already costs nothing more. */
    private boolean fits(Claim claim, long budget) {
        Set<Claim> held = new HashSet<>();
        claimsByTask.values().forEach(held::addAll);
        return !held.add(claim) || held.stream().mapToLong(Claim::bytes).sum() <= budget;
    }
}
