package io.loxo.bench;

import com.sun.management.ThreadMXBean;
import io.loxo.catalog.Parameter;
import io.loxo.catalog.Signature;
import io.loxo.catalog.ValueType;
import io.loxo.convert.Projection;
import io.loxo.jts.Jts;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** How each function's time and memory grow, up to ten times the vertices of the benchmark's largest shape. */
public final class Scaling implements Caller.Source {
    private static final List<Integer> SIZES = List.of(7_000, 70_000, 700_000);
    /** Ten times the vertices is 12 times the work at n log n. Caches and the collector can double that. */
    private static final double MOST_GROWTH = 30;

    private static final double NOTICEABLE_SECONDS = 0.5;
    /** A function that takes longer is not given ten times as much. */
    private static final double PATIENCE = 3;

    private static final double RADIUS = 1e6;

    private final int vertices;
    private final Map<List<Object>, byte[]> shapes = new HashMap<>();
    private int given;

    private Scaling(int vertices) {
        this.vertices = vertices;
    }

    /** Any names of functions to keep to. */
    public static void main(String[] args) {
        List<Scaling> sources = SIZES.stream().map(Scaling::new).toList();
        Set<List<Object>> seen = new HashSet<>();
        System.out.println(
                "| Function | Vertices | Time | Growth | Allocated | Growth | |\n|---|--:|--:|--:|--:|--:|---|");
        Caller.SIGNATURES.stream()
                .filter(signature -> args.length == 0 || List.of(args).contains(signature.name()))
                .filter(signature -> !signature.parameter(0).shapes().isEmpty()
                        && seen.add(List.of(signature.name(), kind(signature.parameter(0)))))
                .forEach(signature -> measure(signature, sources));
    }

    /** A coast: a ring whose radius wavers at every scale. The second shape of a call overlaps the first. */
    @Override
    public byte[] shape(Parameter parameter) {
        boolean geography = parameter.shapes().iterator().next().family() == Family.GEOGRAPHY;
        int shift = given++ % 2;
        return shapes.computeIfAbsent(List.of(kind(parameter), geography, shift), key -> {
            Coordinate[] ring = IntStream.rangeClosed(0, vertices)
                    .mapToObj(i -> coast(2 * Math.PI * (i % vertices) / vertices, shift))
                    .toArray(Coordinate[]::new);
            byte[] wkb = Jts.write(
                    switch (kind(parameter)) {
                        case POLYGON -> Jts.FACTORY.createPolygon(ring);
                        case LINESTRING -> Jts.FACTORY.createLineString(ring);
                        case MULTIPOINT -> Jts.FACTORY.createMultiPointFromCoords(ring);
                        default -> Jts.FACTORY.createPoint(ring[0]);
                    });
            return geography ? Projection.toGeog(wkb) : wkb;
        });
    }

    @Override
    public double number(Parameter parameter) {
        return parameter.name().matches(".*(ratio|fraction)")
                ? 0.5
                : parameter.plain() == ValueType.Plain.INT64 ? 1 : 100;
    }

    @Override
    public String text(Parameter parameter) {
        return parameter.name().equals("pattern") ? "T*T***T**" : "EPSG:3035";
    }

    private static Kind kind(Parameter parameter) {
        return Stream.of(Kind.POLYGON, Kind.LINESTRING, Kind.MULTIPOINT)
                .filter(kind -> parameter.shapes().stream().anyMatch(type -> type.kind() == kind))
                .findFirst()
                .orElse(Kind.POINT);
    }

    private Coordinate coast(double angle, int shift) {
        double radius = 1;
        for (int waves = 3; waves < vertices / 4; waves *= 2) {
            radius += 0.3 * Math.sin(waves * angle + waves) / waves;
        }
        return new Coordinate(RADIUS * (radius * Math.cos(angle) + shift / 2.0), RADIUS * radius * Math.sin(angle));
    }

    private static void measure(Signature signature, List<Scaling> sources) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] before = {};
        double[] last = {0, 0};
        int size = 0;
        Throwable thrown = null;
        for (Scaling source : sources) {
            if (last[0] > PATIENCE || thrown != null) {
                break;
            }
            // Making the shapes is not to be timed.
            signature.fixed().stream()
                    .filter(parameter -> !parameter.shapes().isEmpty())
                    .forEach(parameter -> Stream.of(0, 1).forEach(shift -> source.shape(parameter)));
            long bytes = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            thrown = Caller.call(signature, source);
            before = last;
            last = new double[] {
                (System.nanoTime() - start) / 1e9, (threads.getCurrentThreadAllocatedBytes() - bytes) / 1e6
            };
            size = source.vertices;
            source.given = 0;
        }
        if (last[0] > NOTICEABLE_SECONDS || thrown != null) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,d | %.1f s | %.0f× | %.0f MB | %.0f× | %s |%n",
                    signature.name(),
                    size,
                    last[0],
                    last[0] / before[0],
                    last[1],
                    last[1] / before[1],
                    thrown != null ? thrown : last[0] / before[0] > MOST_GROWTH ? "faster than n log n" : "");
        }
    }
}
