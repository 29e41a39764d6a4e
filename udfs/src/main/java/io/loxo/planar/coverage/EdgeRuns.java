package io.loxo.planar.coverage;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;

/** The remaining edges in a row, with a box tree over short runs of them that follow each other. */
final class EdgeRuns {
    private static final int LONGEST_RUN = 8;

    /** The edge at each position. */
    final int[] edges;

    /** The box of each run. */
    final Boxes boxes;

    final BoxTree tree;

    private final int[] starts;
    private int count;

    /** Each box is widened by the margin. */
    EdgeRuns(VertexPool vertices, Edges all, double margin) {
        edges = all.remaining();
        starts = new int[edges.length + 1];
        boxes = new Boxes(edges.length / LONGEST_RUN);
        for (int at = 0; at < edges.length; starts[++count] = at) {
            int vertex = all.from(edges[at]);
            double minX = vertices.x(vertex);
            double minY = vertices.y(vertex);
            double maxX = minX;
            double maxY = minY;
            for (int last = Math.min(edges.length, at + LONGEST_RUN);
                    at < last && all.from(edges[at]) == vertex;
                    at++) {
                vertex = all.to(edges[at]);
                minX = Math.min(minX, vertices.x(vertex));
                minY = Math.min(minY, vertices.y(vertex));
                maxX = Math.max(maxX, vertices.x(vertex));
                maxY = Math.max(maxY, vertices.y(vertex));
            }
            boxes.add(minX - margin, minY - margin, maxX + margin, maxY + margin);
        }
        tree = boxes.toTree();
    }

    int count() {
        return count;
    }

    /** The position of a run's first edge. A run ends where the next starts. */
    int start(int run) {
        return starts[run];
    }
}
