package io.loxo.crs;

import static java.util.stream.Collectors.joining;

import io.loxo.planar.metres.WorldPoint;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** One of Proj4J's projections, in metres. It is given only plain numbers, since it passes over what it does not know. */
final class Proj4j implements MapProjection {
    /** Some of its projections compute in their fields. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Projection> projection;

    private final double middle;

    private Proj4j(String definition, double middle) {
        this.projection = ThreadLocal.withInitial(
                () -> new CRSFactory().createFromParameters("", definition).getProjection());
        this.middle = middle;
    }

    static MapProjection of(String name, Map<String, Double> values, Ellipsoid figure, Parameters source) {
        Map<String, Double> all = new TreeMap<>(values);
        all.put("a", figure.a());
        all.put("b", figure.b());
        // Proj4J takes the E of an exponent for "east".
        Proj4j made = new Proj4j(
                all.entrySet().stream()
                        .map(value -> String.format(Locale.ROOT, " +%s=%.15f", value.getKey(), value.getValue()))
                        .collect(joining("", "+proj=" + name, "")),
                values.getOrDefault("lon_0", 0.0));
        try {
            made.projection.get();
        } catch (Proj4jException | IllegalArgumentException | NoSuchElementException unsupported) {
            throw source.refuse("is not supported (" + unsupported.getMessage() + ")");
        }
        return made;
    }

    @Override
    public void forward(double[] vertex) {
        move(vertex, true);
    }

    @Override
    public void guess(double[] vertex) {
        move(vertex, false);
    }

    /** Proj4J moves whatever lies beyond the edge of the map onto that edge, so the way back is checked there. */
    @Override
    public void inverse(double[] vertex) {
        double x = vertex[0];
        move(vertex, false);
        if (Math.abs(WorldPoint.wrapLongitude(vertex[0] - middle)) > 180 - 1e-9) {
            double[] back = vertex.clone();
            forward(back);
            if (Math.abs(x) - Math.abs(back[0]) > 1) {
                vertex[0] = Double.NaN;
            }
        }
    }

    private void move(double[] vertex, boolean forward) {
        ProjCoordinate from = new ProjCoordinate(vertex[0], vertex[1]);
        try {
            ProjCoordinate to = forward
                    ? projection.get().project(from, new ProjCoordinate())
                    : projection.get().inverseProject(from, new ProjCoordinate());
            vertex[0] = to.x;
            vertex[1] = to.y;
        } catch (Proj4jException | IllegalStateException outside) {
            Arrays.fill(vertex, Double.NaN);
        }
    }
}
