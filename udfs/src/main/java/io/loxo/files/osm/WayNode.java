package io.loxo.files.osm;

import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A node that the file holds, as one way uses it. */
public interface WayNode {
    /** Its index among all the way's nodes. */
    int position();

    /** The stretches of a way that have no node missing, in order. The nodes may come in any order. */
    static <T extends WayNode> List<List<T>> runs(long way, List<T> nodes) {
        List<T> sorted = new ArrayList<>(nodes);
        sorted.sort(Comparator.comparingInt(WayNode::position));
        List<List<T>> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= sorted.size(); i++) {
            if (i < sorted.size()
                    && sorted.get(i).position() == sorted.get(i - 1).position()) {
                throw new LoxoException(
                        "Repeated OSM element",
                        "way " + way
                                + " or one of its nodes is there twice. Merge extracts that overlap with osmium merge");
            }
            if (i == sorted.size()
                    || sorted.get(i).position() > sorted.get(i - 1).position() + 1) {
                runs.add(sorted.subList(start, i));
                start = i;
            }
        }
        return runs;
    }
}
