package io.loxo.sphere.process;

import static org.locationtech.jts.operation.buffer.BufferParameters.CAP_FLAT;
import static org.locationtech.jts.operation.buffer.BufferParameters.CAP_ROUND;
import static org.locationtech.jts.operation.buffer.BufferParameters.CAP_SQUARE;
import static org.locationtech.jts.operation.buffer.BufferParameters.JOIN_BEVEL;
import static org.locationtech.jts.operation.buffer.BufferParameters.JOIN_MITRE;
import static org.locationtech.jts.operation.buffer.BufferParameters.JOIN_ROUND;

import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.jts.Jts;
import io.loxo.planar.buffer.Buffers;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.overlay.ValidPolygons;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.chart.BentEdges;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.Projection;
import io.loxo.sphere.chart.Projections;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** A buffer with PostGIS's style text: flat or square ends, sharp or cut corners, or one side alone. */
public final class StyledBuffer {
    /** So many metres from its centre, a stereographic chart is 1% too large. */
    private static final double MOST_METRES = 1_270_000;
    /** Edges of geometry are cut to this many units before they are taken for arcs. */
    private static final double LONGEST_EDGE = 20_000;

    private static final Map<String, Integer> CAPS =
            Map.of("round", CAP_ROUND, "flat", CAP_FLAT, "butt", CAP_FLAT, "square", CAP_SQUARE);
    private static final Map<String, Integer> JOINS =
            Map.of("round", JOIN_ROUND, "mitre", JOIN_MITRE, "miter", JOIN_MITRE, "bevel", JOIN_BEVEL);
    private static final Map<String, Integer> SIDES = Map.of("both", 0, "left", 1, "right", -1);

    private final BufferParameters style = new BufferParameters();
    private int side;

    /** Round, on both sides. */
    public StyledBuffer(long segmentsPerQuadrant) {
        style.setQuadrantSegments(Buffers.segmentsPerQuadrant(segmentsPerQuadrant));
    }

    public StyledBuffer(String text) {
        for (String setting : text.strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s*+=\\s*+", "=")
                .split("\\s+", -1)) {
            String value = setting.substring(setting.indexOf('=') + 1);
            switch (setting.substring(0, setting.length() - value.length())) {
                case "endcap=" -> style.setEndCapStyle(choose(CAPS, value, setting));
                case "join=" -> style.setJoinStyle(choose(JOINS, value, setting));
                case "side=" -> side = choose(SIDES, value, setting);
                case "mitre_limit=", "miter_limit=" -> style.setMitreLimit(number(value, setting));
                case "quad_segs=" ->
                    style.setQuadrantSegments(Buffers.segmentsPerQuadrant((long) number(value, setting)));
                default -> {
                    if (!setting.isEmpty()) {
                        throw refuse(setting);
                    }
                }
            }
        }
        style.setSingleSided(side != 0);
    }

    public int segments() {
        return style.getQuadrantSegments();
    }

    /** Whether the ordinary, round buffer is the answer. */
    public boolean isPlain(byte[] wkb, double metres) {
        boolean isRound = side == 0 && style.getEndCapStyle() == CAP_ROUND && style.getJoinStyle() == JOIN_ROUND;
        return isRound || !Double.isFinite(metres) || Wkb.isEmpty(wkb);
    }

    public byte[] ofGeography(byte[] given, double metres) {
        Buffers.checkArcs(given, segments());
        return onGlobe(Buffers.toBuffer(given, BentEdges.valid(given), metres), metres);
    }

    public byte[] ofPlanar(byte[] given, double metres, MapScale scale) {
        Buffers.checkArcs(given, segments());
        byte[] wkb = Buffers.toBuffer(given, ValidPolygons.of(given), metres);
        Envelope box = Wkb.envelope(wkb);
        if (scale.hasOneScale(box, Math.abs(metres))) {
            return onPlane(wkb, scale.units(metres, box));
        }
        Limit.VERTICES.check("the shape", Jts.read(wkb).getLength() / LONGEST_EDGE);
        Densifier dense = new Densifier(Jts.read(wkb));
        dense.setDistanceTolerance(LONGEST_EDGE);
        dense.setValidate(false);
        return WorldPointConversion.toGeom(
                onGlobe(WorldPointConversion.toGeog(Jts.write(dense.getResultGeometry())), metres));
    }

    private byte[] onGlobe(byte[] wkb, double metres) {
        List<GlobeShape> shapes = List.of(new GlobeShape(wkb));
        Projection projection =
                Projections.gnomonic(shapes, Math.cos(Math.max(0, MOST_METRES - Math.abs(metres)) / Arcs.MEAN_RADIUS));
        if (projection == null || Math.abs(metres) > MOST_METRES) {
            throw new LoxoException(
                    "Too large",
                    "a buffer that is not round must fit a circle of 2,500 km across. Buffer the shape in parts, or leave the style out");
        }
        Chart chart = Chart.of(
                shapes,
                projection.as(Projection.Kind.STEREOGRAPHIC),
                Math.max(0.01, Math.abs(metres) / 500) / Arcs.MEAN_RADIUS);
        double units = metres / WorldPoint.METRES_PER_UNIT_AT_EQUATOR;
        byte[] image = chart.wkb(0);
        return OutlineFit.validOnGlobe(
                chart.back(side == 0 ? Hairlines.buffer(image, units, this::onPlane) : onPlane(image, units)));
    }

    private byte[] onPlane(byte[] wkb, double units) {
        return JtsParts.multi(BufferOp.bufferOp(Jts.read(wkb), side == 0 ? units : side * units, style), Dimension.A);
    }

    private static int choose(Map<String, Integer> choices, String value, String setting) {
        Integer chosen = choices.get(value);
        if (chosen == null) {
            throw refuse(setting);
        }
        return chosen;
    }

    private static double number(String value, String setting) {
        if (!value.matches("\\d{1,9}(\\.\\d*)?")) {
            throw refuse(setting);
        }
        return Double.parseDouble(value);
    }

    private static LoxoException refuse(String setting) {
        return Arguments.invalid(
                "style",
                "must be settings among endcap=round|flat|square, join=round|mitre|bevel, side=both|left|right, mitre_limit=N and quad_segs=N",
                "'" + setting + "'");
    }
}
