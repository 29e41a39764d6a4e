package io.loxo.errors;

/** Spark cancels a query by interrupting the threads of its tasks. A loop that may run for long asks here at each turn. */
public final class Interruption {
    private Interruption() {}

    /**
     * Throws an {@link InterruptedException} if the thread was interrupted. That is no RuntimeException, so a TRY_ function
     * does not take it for bad data and carry on.
     */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            Interruption.<RuntimeException>throwUndeclared(new InterruptedException("The query was cancelled"));
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Exception> void throwUndeclared(Exception exception) throws T {
        throw (T) exception;
    }
}
