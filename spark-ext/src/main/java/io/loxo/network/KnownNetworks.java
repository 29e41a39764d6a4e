package io.loxo.network;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The driver's list of broadcast networks, by a key that stands for their rows. A network is listed while a plan refers to
 * it. The latest few are kept beyond that, for the next query or micro-batch.
 */
final class KnownNetworks {
    private static final int MOST_KEPT = 4;

    private static final Map<String, WeakReference<SharedNetwork>> BY_KEY = new HashMap<>();
    private static final Deque<SharedNetwork> LATEST = new ArrayDeque<>();

    private KnownNetworks() {}

    static synchronized @Nullable SharedNetwork find(String key) {
        WeakReference<SharedNetwork> listed = BY_KEY.get(key);
        SharedNetwork network = listed == null ? null : listed.get();
        if (network != null) {
            keep(network);
        }
        return network;
    }

    /** The network of a plan that has run. */
    static SharedNetwork get(String key) {
        return requireNonNull(find(key), "A network is known only on the driver, while its query's plan exists");
    }

    /** Gives the network that is now listed under the key, which is another if two queries read the same rows at once. */
    static synchronized SharedNetwork add(String key, SharedNetwork network) {
        SharedNetwork earlier = find(key);
        if (earlier != null) {
            return earlier;
        }
        BY_KEY.values().removeIf(listed -> listed.refersTo(null));
        BY_KEY.put(key, new WeakReference<>(network));
        keep(network);
        return network;
    }

    /** Lets Spark free the networks that no plan refers to. */
    static synchronized void release() {
        LATEST.clear();
    }

    private static void keep(SharedNetwork network) {
        LATEST.remove(network);
        LATEST.addFirst(network);
        if (LATEST.size() > MOST_KEPT) {
            LATEST.removeLast();
        }
    }
}
