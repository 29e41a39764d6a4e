package io.loxo.roads;

/** Receives the edges that are near a place. */
@FunctionalInterface
public interface NearEdge {
    /** The edge comes nearest {@code offset} metres from the start of its line, where it is {@code distance} metres away. */
    void at(int edge, double offset, double distance);
}
