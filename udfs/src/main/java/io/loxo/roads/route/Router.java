package io.loxo.roads.route;

import io.loxo.errors.Interruption;
import io.loxo.roads.Network;
import io.loxo.shape.LoxoException;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What routing on one network keeps between calls: the searches that are idle, of which there are no more than ever ran at once,
 * and the last few arrays of destinations. Both are held softly, so they give way when memory is short.
 */
final class Router {
    /** Each row of a table of travel times passes the same points, and a few such tables may be computed at once. */
    private static final int REMEMBERED_ARRAYS = 8;

    private static final Destination NOWHERE = new Destination(List.of(), List.of());

    private final Network network;
    private final States states;
    private final Deque<SoftReference<Search>> idle = new ConcurrentLinkedDeque<>();
    private final Deque<SoftReference<JoinedPoints>> recent = new ConcurrentLinkedDeque<>();

    private Router(Network network) {
        if (!network.hasSpeeds()) {
            throw noSpeed(network);
        }
        this.network = network;
        states = new States(network);
    }

    static Router of(Network network) {
        return network.attachment(Router.class, Router::new);
    }

    /** Lends a search that starts at these places. */
    <T extends @Nullable Object> T search(List<RoadPlace> origin, Function<Search, T> use) {
        SoftReference<Search> kept = idle.pollFirst();
        Search search = kept == null ? null : kept.get();
        if (search == null) {
            search = new Search(network, states);
        }
        search.start(origin);
        T result = use.apply(search);
        idle.addFirst(new SoftReference<>(search));
        return result;
    }

    Destination destination(byte @Nullable [] point) {
        Interruption.check();
        return point == null ? NOWHERE : Destination.of(network, states, point);
    }

    List<Destination> destinations(byte[][] points) {
        for (SoftReference<JoinedPoints> kept : recent) {
            JoinedPoints joined = kept.get();
            if (joined != null && Arrays.deepEquals(joined.points, points)) {
                return joined.destinations;
            }
        }
        JoinedPoints joined = new JoinedPoints(
                points, Arrays.stream(points).map(this::destination).toList());
        recent.addFirst(new SoftReference<>(joined));
        if (recent.size() > REMEMBERED_ARRAYS) {
            recent.pollLast();
        }
        return joined.destinations;
    }

    private static LoxoException noSpeed(Network network) {
        int[] without = IntStream.range(0, network.edges())
                .filter(edge -> Double.isNaN(network.seconds(edge)))
                .toArray();
        return new LoxoException(
                "Missing speed",
                "routing needs the network's column speed, in kilometres an hour, and "
                        + (without.length == network.edges()
                                ? "no edge has one"
                                : "edge " + network.id(without[0]) + " has none"));
    }

    private static final class JoinedPoints {
        private final byte[][] points;
        private final List<Destination> destinations;

        /** The points are copied, as the caller may use its arrays again. */
        JoinedPoints(byte[][] points, List<Destination> destinations) {
            this.points = Arrays.stream(points)
                    .map(point -> point == null ? null : point.clone())
                    .toArray(byte[][]::new);
            this.destinations = destinations;
        }
    }
}
