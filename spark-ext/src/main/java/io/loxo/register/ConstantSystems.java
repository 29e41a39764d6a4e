package io.loxo.register;

import static java.util.Objects.requireNonNull;

import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.crs.Transforms;
import io.loxo.declare.Declaration;
import io.loxo.declare.FollowsCoordinates;
import io.loxo.declare.Overload;
import io.loxo.declare.Role;
import io.loxo.declare.TypePattern;
import io.loxo.declare.ValueType;
import io.loxo.declare.WithSrid;
import io.loxo.expression.GridBoundary;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.ValueTypes;
import io.loxo.interop.Cancellation;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.settings.Choice;
import io.loxo.settings.ViewFormat;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import io.loxo.wkb.WkbParser;
import io.loxo.wkt.WktParser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the coordinate systems that a call names by constants, since those decide its type. The code of a projected
 * system gives {@code projected}, in whichever way it is spelled, and so does the SRID of a projected shape.
 * A column of codes can decide nothing, and neither can a constant in a view from before that type.
 */
final class ConstantSystems {
    /** Any grid will do to ask which signature a call would take with one. */
    private static final long SOME_GRID = 32631;

    private ConstantSystems() {}

    /** The types of the arguments. A whole number that is written out has a type that tells its value. */
    static List<ValueType> types(Declaration function, List<Expression> arguments) {
        boolean findsGrids = !ViewFormat.isEarlier();
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> {
                    boolean takesGrid =
                            findsGrids && i == arguments.size() - 1 && takesGrid(function, arguments.size());
                    if (takesGrid
                            && arguments.get(i) instanceof SpatialCall call
                            && call.kernel().role() == Role.GRID_CODE) {
                        return new ValueType.GridCode();
                    }
                    if (!(arguments.get(i) instanceof Literal literal
                            && literal.dataType() instanceof IntegralType
                            && literal.value() instanceof Number whole)) {
                        return ValueTypes.of(arguments.get(i).dataType());
                    }
                    return takesGrid && mayBeGrid(whole.longValue())
                            ? new ValueType.GridCode()
                            : new ValueType.Constant(whole.longValue());
                })
                .toList();
    }

    /** The arguments, with a constant system at their end written as its bare code, where a signature asks for that. */
    static List<Expression> withCode(Declaration function, List<Expression> arguments) {
        Object system = takesGrid(function, arguments.size()) && !ViewFormat.isEarlier()
                ? constant(arguments.get(arguments.size() - 1))
                : null;
        if (system instanceof Number code
                && ValueTypes.of(arguments.get(arguments.size() - 1).dataType()) == ValueType.Plain.INT64) {
            return withLast(arguments, code.longValue());
        }
        if (!(system instanceof UTF8String text)) {
            return arguments;
        }
        try {
            Crs crs = Transforms.labelled(text.toString());
            List<Expression> coded = withLast(arguments, crs.equals(Crs.LON_LAT) ? Family.WGS84_SRID : crs.srid());
            return takesCode(function, coded) ? coded : arguments;
        } catch (LoxoException unknown) {
            if (!function.nullOnError() && takesCode(function, withLast(arguments, SOME_GRID))) {
                throw Scala.analysisError(
                        requireNonNull(unknown.in(function.name()).getMessage()));
            }
            return arguments;
        }
    }

    /**
     * Where spark.loxo.coordinates is "degrees", constructors give geography. One that stands right inside a call which
     * says that its numbers are a grid's makes geometry after all, as in {@code ST_SetSRID(ST_Point(x, y), 27700)}.
     */
    static List<Expression> withBareNumbers(Overload overload, List<Expression> arguments) {
        if (arguments.size() < 2
                || !(arguments.get(0) instanceof SpatialCall maker
                        && maker.dataType() instanceof SpatialUDT<?> made
                        && made.spatialType().family() == Family.GEOGRAPHY
                        && maker.kernel().method().isAnnotationPresent(FollowsCoordinates.class)
                        && Choice.COORDINATES.get().equals("degrees"))
                || overload.signature().role() != Role.READS_NUMBERS) {
            return arguments;
        }
        // Only ST_SetSRID looks at the family. Beside a source system, a box is the one shape that is built
        // differently.
        if (arguments.size() > 2 && maker.kernel().role() != Role.BOX) {
            return arguments;
        }
        DataType geometry = SpatialTypes.of(
                SpatialType.of(Family.GEOMETRY, made.spatialType().kind()));
        List<Expression> bare = new ArrayList<>(arguments);
        bare.set(0, new SpatialCall(maker.kernel(), maker.spelling(), geometry, Scala.list(maker.children())));
        return bare;
    }

    /** Whether this is WKT or WKB that carries the SRID of a grid: a constant, or the EWKT or EWKB of a projected shape. */
    static boolean namesGrid(Expression encoded) {
        if (encoded instanceof SpatialCall encoder
                && encoder.children().size() == 1
                && GridBoundary.isProjected(encoder.argument(0).dataType())) {
            return encoder.kernel().method().isAnnotationPresent(WithSrid.class);
        }
        int[] srid = {0};
        try {
            Object value = constant(encoded);
            if (value instanceof UTF8String text) {
                WktParser.parseAny(text.getBytes(), given -> srid[0] = given);
            } else if (value instanceof byte[] wkb) {
                WkbParser.parseAny(wkb, given -> srid[0] = given);
            }
        } catch (LoxoException forTheQueryToReport) {
            // The SRID comes first, so it still tells the type.
        }
        return !ViewFormat.isEarlier() && mayBeGrid(srid[0]);
    }

    /** A code that names no system passes, so that the call fails for that reason and not for the type of its result. */
    private static boolean mayBeGrid(long code) {
        try {
            return code > 0 && Grid.isProjected(Transforms.ofCode(code));
        } catch (LoxoException unknown) {
            return true;
        }
    }

    /** A grid is always the last parameter. */
    private static boolean takesGrid(Declaration function, int count) {
        return function.signatures().stream()
                .anyMatch(signature -> count > 0
                        && signature.fixed().size() == count
                        && signature.parameter(count - 1).type() instanceof TypePattern.GridCode);
    }

    private static boolean takesCode(Declaration function, List<Expression> arguments) {
        Overload overload = Overload.resolve(function, types(function, arguments));
        return overload != null
                && overload.signature().parameter(arguments.size() - 1).plain() == ValueType.Plain.INT64;
    }

    private static List<Expression> withLast(List<Expression> arguments, long code) {
        List<Expression> coded = new ArrayList<>(arguments);
        coded.set(coded.size() - 1, code == (int) code ? Trees.literal((int) code) : Trees.literal(code));
        return coded;
    }

    /** Null if the value is not known before the query runs. */
    private static @Nullable Object constant(Expression value) {
        try {
            return value.foldable() ? value.eval(InternalRow.empty()) : null;
        } catch (Exception onlyTheOptimizerCanComputeIt) {
            Cancellation.rethrow(onlyTheOptimizerCanComputeIt);
            return null;
        }
    }
}
