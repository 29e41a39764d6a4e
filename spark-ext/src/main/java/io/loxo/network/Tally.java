package io.loxo.network;

import io.loxo.roads.Network;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.HexFormat;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.unsafe.Platform;

/**
 * The size of some edges, and their fingerprint. That is the sum of a 128-bit hash of each edge, so it depends neither on
 * their order nor on their partitions.
 */
final class Tally implements Serializable {
    private long edges;
    private long vertices;
    private long bans;
    private long packedBytes;
    private long lowHash;
    private long highHash;

    void add(Edge edge) {
        edges++;
        vertices += Wkb.vertexCount(edge.line());
        bans += edge.noTurnTo().length;
        lowHash += hash(edge, 1);
        highHash += hash(edge, 2);
    }

    void addPacked(byte[] block) {
        packedBytes += block.length;
    }

    void add(Tally other) {
        edges += other.edges;
        vertices += other.vertices;
        bans += other.bans;
        packedBytes += other.packedBytes;
        lowHash += other.lowHash;
        highHash += other.highHash;
    }

    long edges() {
        return edges;
    }

    long packedBytes() {
        return packedBytes;
    }

    long bytesToBuild() {
        return Network.Builder.bytesToBuild(edges, vertices, bans);
    }

    String fingerprint() {
        return HexFormat.of().toHexDigits(highHash) + HexFormat.of().toHexDigits(lowHash);
    }

    private static long hash(Edge edge, long seed) {
        long hash = XXH64.hashLong(edge.id(), seed);
        hash = XXH64.hashUnsafeBytes(edge.line(), Platform.BYTE_ARRAY_OFFSET, edge.line().length, hash);
        hash = XXH64.hashLong(edge.fromNode(), hash);
        hash = XXH64.hashLong(edge.toNode(), hash);
        hash = XXH64.hashLong(edge.oneway() ? 1 : 0, hash);
        hash = XXH64.hashLong(Double.doubleToLongBits(edge.kmh()), hash);
        for (long banned : edge.noTurnTo()) {
            hash = XXH64.hashLong(banned, hash);
        }
        return hash;
    }
}
