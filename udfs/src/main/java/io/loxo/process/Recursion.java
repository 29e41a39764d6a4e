package io.loxo.process;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** The simplifiers recurse once for each cut, and a long staircase is cut at each step in turn. */
final class Recursion {
    private static final long BASE_BYTES = 1 << 20;
    private static final long BYTES_PER_LEVEL = 256;

    private Recursion() {}

    /** Where this thread's stack is too small, the work is done again on one that holds so many levels. */
    static <T> T upTo(int levels, Supplier<T> work) {
        try {
            return work.get();
        } catch (StackOverflowError tooDeep) {
            return onOwnStack(BASE_BYTES + BYTES_PER_LEVEL * levels, work);
        }
    }

    private static <T> T onOwnStack(long bytes, Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, task -> new Thread(null, task, "loxo-recursion", bytes).start())
                    .join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof StackOverflowError) {
                // No cut makes progress where distances are NaN.
                throw Results.beyondArithmetic();
            }
            throw failed.getCause() instanceof RuntimeException own ? own : failed;
        }
    }
}
