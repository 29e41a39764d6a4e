package io.loxo.interop;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An iterator over a source that gives null at its end. It asks only when asked, so rows may share one buffer. */
public final class LazyIterator<T> implements Iterator<T> {
    private final Supplier<@Nullable T> source;
    private @Nullable T ahead;
    private boolean ended;

    public LazyIterator(Supplier<@Nullable T> source) {
        this.source = source;
    }

    /** Everything that each item expands to. An expansion is used up before the next item is read. */
    public static <S, T> Iterator<T> flatMap(Iterator<S> items, Function<S, Iterator<T>> expand) {
        return new LazyIterator<>(new Supplier<@Nullable T>() {
            private Iterator<T> current = Collections.emptyIterator();

            @Override
            public @Nullable T get() {
                while (!current.hasNext() && items.hasNext()) {
                    current = expand.apply(items.next());
                }
                return current.hasNext() ? current.next() : null;
            }
        });
    }

    /** The results that are not null. */
    public static <S, T> Iterator<T> map(Iterator<S> items, Function<S, @Nullable T> map) {
        return new LazyIterator<>(() -> {
            T mapped = null;
            while (mapped == null && items.hasNext()) {
                mapped = map.apply(items.next());
            }
            return mapped;
        });
    }

    /** The second iterator is made when the first has ended. */
    public static <T> Iterator<T> concat(Iterator<T> first, Supplier<Iterator<T>> second) {
        return flatMap(List.<Supplier<Iterator<T>>>of(() -> first, second).iterator(), Supplier::get);
    }

    /** The same items, and an action that runs after the last. */
    public static <T> Iterator<T> andThen(Iterator<T> items, Runnable atEnd) {
        return concat(items, () -> {
            atEnd.run();
            return Collections.emptyIterator();
        });
    }

    /** The item that {@link #next} will give, or null at the end. */
    public @Nullable T peek() {
        return hasNext() ? ahead : null;
    }

    @Override
    public boolean hasNext() {
        if (ahead == null && !ended) {
            ahead = source.get();
            ended = ahead == null;
        }
        return !ended;
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T next = requireNonNull(ahead);
        ahead = null;
        return next;
    }
}
