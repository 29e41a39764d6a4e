package io.loxo.network;

import io.loxo.interop.OncePerJvm;
import io.loxo.roads.Network;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import org.apache.spark.broadcast.Broadcast;

/** A network that has been broadcast. A task gets only this handle, and the tasks of one JVM share one graph. */
final class SharedNetwork implements Serializable {
    private final OncePerJvm<byte[][], Graph> graph;

    /**
     * Spark frees a broadcast only some time after its last query has become garbage. The graph is therefore held softly, so
     * that one which no task uses makes room for the next network.
     */
    private static final class Graph {
        private SoftReference<Network> built = new SoftReference<>(null);

        synchronized Network of(byte[][] blocks) {
            Network network = built.get();
            if (network == null) {
                network = PackedEdges.build(blocks);
                built = new SoftReference<>(network);
            }
            return network;
        }
    }

    SharedNetwork(Broadcast<byte[][]> blocks) {
        this.graph = new OncePerJvm<>(blocks);
    }

    Network network() {
        byte[][] blocks = graph.data();
        return graph.index(same -> new Graph()).of(blocks);
    }
}
