package io.loxo.exchange;

import io.loxo.wkb.Ewkb;
import java.util.HashMap;
import java.util.Map;

/** The grids that the rows of one input have in each group. Two of a group are enough to refute any other row. */
public final class GroupGrids {
    private final Map<Long, Integer> first = new HashMap<>();
    private final Map<Long, Integer> second = new HashMap<>();

    public void add(long group, int srid) {
        Integer known = first.putIfAbsent(group, srid);
        if (known != null && known != srid) {
            second.putIfAbsent(group, srid);
        }
    }

    /** Refuses a row of the other input if its group has a row in another grid. */
    public void check(long group, int srid) {
        int known = first.getOrDefault(group, srid);
        int other = known == srid ? second.getOrDefault(group, srid) : known;
        if (other != srid) {
            throw Ewkb.differentGrids(other, srid);
        }
    }
}
