package io.loxo.planar.jtsfix;

import io.loxo.index.GrowingTree;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.buffer.OffsetCurve;

/** The offset curve of a crowded line: the stretches of its {@link CrowdedBuffer}'s rings that follow its raw offset. */
public final class CrowdedOffset {
    private static final int UNMATCHED = -1;

    private record Section(int position, LineString line) {}

    /** The line moved sideways, with all its loops. */
    private final Coordinate[] raw;

    private final GrowingTree<Integer> rawEdges;
    private final double slack;

    private CrowdedOffset(Coordinate[] raw, double slack) {
        this.raw = raw;
        this.slack = slack;
        this.rawEdges = new GrowingTree<>(i -> new Envelope(raw[i], raw[i + 1]));
        IntStream.range(0, raw.length - 1).forEach(rawEdges::add);
    }

    /** The sections, in the order of the line. */
    public static List<LineString> of(Geometry line, double offset, int segmentsAsked) {
        // JTS's own offset has no fewer.
        int segments = Math.max(segmentsAsked, BufferParameters.DEFAULT_QUADRANT_SEGMENTS);
        CrowdedOffset matcher = new CrowdedOffset(
                OffsetCurve.rawOffset((LineString) line, offset, new BufferParameters(segments)),
                Math.abs(offset) * BufferOutline.error(segments));
        List<Section> sections = new ArrayList<>();
        for (Geometry part : JtsParts.parts(CrowdedBuffer.of(line, Math.abs(offset), segments), Dimension.A)) {
            // A normal ring has the buffer on its right, and so runs with the line on the line's left.
            Geometry normal = offset > 0 ? part.norm() : part.norm().reverse();
            Crowding.lines(normal).forEach(ring -> matcher.addSections(ring.getCoordinates(), sections));
        }
        return sections.stream()
                .sorted(Comparator.comparingInt(Section::position))
                .map(Section::line)
                .toList();
    }

    private void addSections(Coordinate[] ring, List<Section> sections) {
        int edges = ring.length - 1;
        int[] positions = IntStream.range(0, edges)
                .map(i -> position(new LineSegment(ring[i], ring[i + 1])))
                .toArray();
        // An unmatched edge if there is one, so that no section runs over the start.
        int first = IntStream.range(0, edges)
                .reduce((a, b) -> positions[b] < positions[a] ? b : a)
                .orElse(0);
        for (int from = first, to = first; from < first + edges; from = ++to) {
            while (to < first + edges && positions[to % edges] != UNMATCHED) {
                to++;
            }
            if (to > from) {
                sections.add(new Section(
                        positions[from % edges],
                        Jts.FACTORY.createLineString(IntStream.rangeClosed(from, to)
                                .mapToObj(i -> ring[i % edges])
                                .toArray(Coordinate[]::new))));
            }
        }
    }

    /** The number of a raw edge that passes this one's middle in its direction. */
    private int position(LineSegment edge) {
        Coordinate middle = edge.midPoint();
        Envelope box = new Envelope(middle);
        box.expandBy(slack);
        int[] found = {UNMATCHED};
        rawEdges.anyMatch(box, i -> {
            boolean follows = Distance.pointToSegment(middle, raw[i], raw[i + 1]) <= slack
                    && Angle.diff(edge.angle(), Angle.angle(raw[i], raw[i + 1])) < Angle.PI_OVER_4;
            found[0] = follows ? i : UNMATCHED;
            return follows;
        });
        return found[0];
    }
}
