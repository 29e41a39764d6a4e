package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.loxo.declare.Aggregation;
import io.loxo.declare.Parameter;
import io.loxo.declare.ShapesWithNulls;
import io.loxo.declare.Signature;
import io.loxo.declare.SqlFunction;
import io.loxo.declare.TypePattern;
import io.loxo.declare.ValueType;
import io.loxo.functions.Catalog;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.roads.Network;
import io.loxo.series.LooseReadings;
import io.loxo.series.Series;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.chart.Lifted;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.track.LoosePings;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls the method of any signature without Spark, for sweeps over all functions. */
public final class Caller {
    /** Where a call's arguments come from. */
    public interface Source {
        byte[] shape(Parameter parameter);

        double number(Parameter parameter);

        String text(Parameter parameter);
    }

    /** ST_KNN has no value outside a join, and the functions on rasters need a file. */
    public static final List<Signature> SIGNATURES = Catalog.spatial().stream()
            .filter(function -> !function.nullOnError() && !function.needsOperator())
            .flatMap(function -> function.signatures().stream())
            .filter(signature -> !signature.parameter(0).isRaster())
            .filter(signature ->
                    signature.fixed().stream().anyMatch(parameter -> parameter.plain() != ValueType.Plain.FLOAT64))
            .toList();

    private static final int GRID = 32631;

    /** A square of streets around longitude and latitude 0, where small shapes in World-Point units lie. */
    private static final Network STREETS = streets();

    private Caller() {}

    /** Gives what the method threw, or null. */
    public static @Nullable Throwable call(Signature signature, Source source) {
        return outcome(signature, source) instanceof Throwable thrown ? thrown : null;
    }

    /** Gives what the method returned, or what it threw. */
    static @Nullable Object outcome(Signature signature, Source source) {
        Method method = requireNonNull(signature.method());
        Class<?>[] types = method.getParameterTypes();
        try {
            Object[] arguments = IntStream.range(0, types.length)
                    .mapToObj(i -> argument(types[i], signature, i, source))
                    .toArray();
            return Lifted.invoke(signature.lift(), method, arguments);
        } catch (InvocationTargetException thrown) {
            return thrown.getCause();
        } catch (RuntimeException whileLifting) {
            return whileLifting;
        } catch (IllegalAccessException hidden) {
            throw new LinkageError(method.toString(), hidden);
        }
    }

    private static Object argument(Class<?> type, Signature signature, int position, Source source) {
        if (type == SpatialType.class) {
            SpatialType first = signature.parameter(0).typical().shapes();
            return first == null ? SpatialType.ANYGEOMETRY : first.any();
        }
        if (Surface.class.isAssignableFrom(type)) {
            Family family =
                    requireNonNull(signature.parameter(0).typical().shapes()).family();
            return family == Family.PROJECTED ? GridSurface.of(GRID) : Surface.of(family);
        }
        if (type == Network.class) {
            return STREETS;
        }
        Parameter parameter = signature.parameter(position);
        if (type == ShapesWithNulls.class) {
            return new ShapesWithNulls(new byte[][] {source.shape(parameter), null});
        }
        SqlFunction declared = requireNonNull(signature.method()).getAnnotation(SqlFunction.class);
        if (declared != null && declared.aggregation() == Aggregation.PINGS) {
            return new byte[][] {loosePings(source.shape(parameter))};
        }
        if (declared != null && declared.aggregation() == Aggregation.READINGS) {
            return new byte[][] {looseReadings(source.number(parameter))};
        }
        if (type == Series.class) {
            return Series.of(new LooseReadings(looseReadings(source.number(parameter))), Series.Interpolation.STEP);
        }
        if (parameter.type() instanceof TypePattern.GridCode) {
            return (long) GRID;
        }
        if (signature.takesSrid() && parameter.typical().shapes() == SpatialType.PROJECTED) {
            return Wkb.withSrid(source.shape(parameter), GRID);
        }
        if (type == long[].class) {
            return new long[] {(long) source.number(parameter)};
        }
        if (type == String[].class) {
            return new String[] {source.text(parameter)};
        }
        if (type == byte[][].class) {
            return new byte[][] {source.shape(parameter), source.shape(parameter)};
        }
        if (parameter.shapes().contains(SpatialType.TRACK)) {
            byte[] track = track(source.shape(parameter));
            return type == PreparedShape.class ? new PreparedShape(track) : track;
        }
        if (parameter.plain() == ValueType.Plain.TIMEPERIOD || parameter.plain() == ValueType.Plain.TIMESTAMP) {
            return (long) (source.number(parameter) * Pings.MICROS_PER_SECOND);
        }
        if (parameter.plain() == ValueType.Plain.TEXT && !type.isPrimitive()) {
            return type == String.class
                    ? source.text(parameter)
                    : source.text(parameter).getBytes(UTF_8);
        }
        if (!type.isPrimitive()) {
            return type == PreparedShape.class ? new PreparedShape(source.shape(parameter)) : source.shape(parameter);
        }
        double number = parameter.name().equals("srid") ? Family.WGS84_SRID : source.number(parameter);
        return type == double.class
                ? (Object) number
                : type == long.class ? (Object) (long) number : (Object) (number > 0);
    }

    private static Network streets() {
        double[][] corners = {{0, 0}, {0.01, 0}, {0.01, 0.01}, {0, 0.01}};
        Network.Builder streets = new Network.Builder();
        for (int i = 0; i < corners.length; i++) {
            double[] to = corners[(i + 1) % corners.length];
            byte[] line = Wkb.segment(corners[i][0], corners[i][1], to[0], to[1]);
            streets.add(i, line, Network.NO_NODE, Network.NO_NODE, i == 0, 50, new long[0]);
        }
        return streets.build();
    }

    /** The vertices of a shape, a second apart, between two more. Bytes that claim to be a track stay as they are. */
    private static byte[] track(byte[] shape) {
        if (Pings.isTrack(shape)) {
            return shape;
        }
        Pings.Builder track = new Pings.Builder(2).add(0, 0, 0);
        int second = 1;
        for (PathCursor path = new PathCursor(shape); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                track.add(WorldPoint.longitude(path.x(i)), WorldPoint.latitude(path.y(i)), second++);
            }
        }
        return requireNonNull(track.add(0, 0, second).toTrack());
    }

    /** True from 1970 until so many seconds later. */
    private static byte[] looseReadings(double seconds) {
        ByteBuffer packed = ByteBuffer.allocate(2 * LooseReadings.BYTES);
        LooseReadings.put(packed, 1, 0);
        LooseReadings.put(packed, 0, (long) (seconds * Pings.MICROS_PER_SECOND));
        return packed.array();
    }

    private static byte[] loosePings(byte[] point) {
        byte[] packed = new byte[2 * LoosePings.BYTES];
        LoosePings.put(ByteBuffer.wrap(packed), point, 1);
        return packed;
    }
}
