package io.loxo.interop;

import java.io.Serializable;
import java.lang.ref.Cleaner;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.spark.broadcast.Broadcast;

/** Spark cannot broadcast an index, so each JVM builds one from the broadcast data, and keeps it as long as that. */
public final class OncePerJvm<D, I> implements Serializable {
    private static final Map<UUID, AtomicReference<Object>> INDEXES = new ConcurrentHashMap<>();
    private static final Cleaner CLEANER = Cleaner.create();

    private final UUID id = UUID.randomUUID();
    private final Broadcast<D> data;

    public OncePerJvm(Broadcast<D> data) {
        this.data = data;
    }

    public D data() {
        return data.value();
    }

    /** The index must not refer to the very object that it is built from, or neither is ever dropped. */
    @SuppressWarnings("unchecked")
    public I index(Function<D, I> build) {
        D source = data();
        AtomicReference<Object> slot = INDEXES.computeIfAbsent(id, key -> {
            CLEANER.register(source, () -> INDEXES.remove(key));
            return new AtomicReference<>();
        });
        synchronized (slot) {
            return (I) slot.updateAndGet(built -> built == null ? build.apply(source) : built);
        }
    }
}
