package io.loxo.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.loxo.coerce.Conversion;
import io.loxo.coerce.TypeTree;
import io.loxo.coerce.degrees.Boxes;
import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.crs.GridCasts;
import io.loxo.expression.Expansion;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.SpatialLiteral;
import io.loxo.functions.ProjectionFunctions;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import io.loxo.interop.Trees;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The calls that the dialect is rewritten to. Permanent views store the rewritten text, so their names are fixed. */
public final class DialectFunctions {
    /** {@code loxo_cast(value, 'type')} */
    public static final String CAST = "loxo_cast";
    /** {@code loxo_try_cast(value, 'type')} */
    public static final String TRY_CAST = "loxo_try_cast";
    /** {@code loxo_literal('type', 'text')} */
    public static final String LITERAL = "loxo_literal";
    /** {@code loxo_grid('crs')}. The Python package asks by it, so that a frame gets the type that a file would get. */
    public static final String GRID = "loxo_grid";

    private static final DataType TIME_PERIOD = DataTypes.createDayTimeIntervalType();
    private static final Pattern SHAPE_WITHOUT_NAME =
            Pattern.compile("(?i)[\\s\\p{Z}\\uFEFF]*(\\(|EMPTY|ZM?\\b|M\\b|[-+.\\d]|$)");

    private DialectFunctions() {}

    public static Map<String, Function<List<Expression>, Expression>> builders() {
        return Map.of(
                CAST, arguments -> cast(arguments, Conversion.CAST),
                TRY_CAST, arguments -> cast(arguments, Conversion.TRY_CAST),
                LITERAL, arguments -> literal(constant(arguments, 0), constant(arguments, 1)),
                GRID, arguments -> new Literal(regionalSrid(arguments), DataTypes.IntegerType));
    }

    /** Null where a file in this system is read as geography, and where Loxo cannot compute the system. */
    private static @Nullable Integer regionalSrid(List<Expression> arguments) {
        if (!(arguments.size() == 1
                && arguments.get(0) instanceof Literal literal
                && literal.value() instanceof UTF8String system)) {
            throw Scala.analysisError(GRID + " takes one argument, which is constant text.");
        }
        try {
            Grid grid = Grid.regional(Crs.of(system.toString()));
            return grid == null ? null : grid.srid();
        } catch (LoxoException forPyprojToConvert) {
            return null;
        }
    }

    private static Expression literal(String typeName, String text) {
        SpatialType type = SpatialType.named(typeName);
        try {
            if (TypeNames.isTimePeriod(typeName)) {
                return new Literal(TimePeriods.parse(text), TIME_PERIOD);
            }
            RangeType range = RangeType.named(typeName);
            if (range != null) {
                return range.literal(text);
            }
            if (type == null) {
                throw Scala.analysisError("The type " + typeName + " has no literals.");
            }
            String wkt = !type.isAny() && SHAPE_WITHOUT_NAME.matcher(text).lookingAt()
                    ? type.kind() + tag(type, text) + text
                    : text;
            byte[] utf8 = wkt.getBytes(UTF_8);
            return SpatialLiteral.of(
                    type == SpatialType.PROJECTED ? GridCasts.fromText(utf8, type) : Casts.fromText(utf8, type),
                    SpatialTypes.of(type));
        } catch (LoxoException malformed) {
            throw Scala.analysisError(
                    requireNonNull(malformed.in("a " + typeName + " literal").getMessage()));
        }
    }

    private static String tag(SpatialType type, String text) {
        return type == SpatialType.TRACK && text.strip().startsWith("(") ? " M" : type == SpatialType.TRACK ? " " : "";
    }

    private static Expression cast(List<Expression> arguments, Conversion conversion) {
        String typeName = constant(arguments, 1);
        Expression value = arguments.get(0);
        if (typeName.equals(Int8Cast.TYPE)) {
            return Int8Cast.of(value);
        }
        if (TypeNames.isTimePeriod(typeName)) {
            return toTimePeriod(value, conversion);
        }
        RangeType range = RangeType.named(typeName);
        if (range != null) {
            return Expansion.of(
                    conversion + "(%s AS " + typeName.strip() + ")",
                    range.cast(value, conversion == Conversion.TRY_CAST),
                    List.of(value));
        }
        SpatialType shape = SpatialTypes.of(value.dataType());
        if (TypeNames.isGeography(typeName) && shape != null && shape != SpatialType.PROJECTED) {
            return shape.family() == Family.GEOGRAPHY ? value : Boxes.withSides(asDegrees(value, shape, conversion));
        }
        DataType type = TypeNames.parse(typeName);
        if (TypeTree.holdsShapes(type) || TypeTree.holdsShapes(value.dataType())) {
            return conversion.cast(value, type);
        }
        // Without ANSI's overflow check, Spark's cast of an integer keeps the low bits.
        boolean keepsLowBits = onlyIntegers(value.dataType()) && onlyIntegers(type);
        return (keepsLowBits ? SparkCast.LEGACY : mode(conversion)).asWritten(value, type);
    }

    private static SpatialCall asDegrees(Expression geometry, SpatialType type, Conversion conversion) {
        Kernel setSrid = Kernel.ofCast(
                "CAST AS geography",
                conversion == Conversion.TRY_CAST,
                ProjectionFunctions.class,
                "setSrid",
                byte[].class,
                long.class);
        return new SpatialCall(
                setSrid,
                SpatialCall.Spelling.function((conversion == Conversion.TRY_CAST ? "TRY_" : "") + "ST_SetSRID"),
                SpatialTypes.of(SpatialType.of(Family.GEOGRAPHY, type.kind())),
                List.of(geometry, Trees.literal((long) Family.WGS84_SRID)));
    }

    /** A number counts seconds, and text is a period as a literal spells it. */
    private static Expression toTimePeriod(Expression value, Conversion conversion) {
        if (value.dataType() instanceof StringType) {
            Kernel parse = Kernel.ofCast(
                    "CAST AS timeperiod", conversion == Conversion.TRY_CAST, TimePeriods.class, "parse", String.class);
            return new SpatialCall(
                    parse, new SpatialCall.Spelling(conversion + "(", " AS TIMEPERIOD)"), TIME_PERIOD, List.of(value));
        }
        Expression seconds = value.dataType() instanceof DoubleType || value.dataType() instanceof FloatType
                ? mode(conversion).of(value, DataTypes.createDecimalType(20, 6))
                : value;
        return mode(conversion).asWritten(seconds, TIME_PERIOD);
    }

    private static SparkCast mode(Conversion conversion) {
        return conversion == Conversion.TRY_CAST ? SparkCast.TRY : SparkCast.SESSION;
    }

    private static boolean onlyIntegers(DataType type) {
        return !type.existsRecursively(part -> !(part instanceof IntegralType
                || part instanceof ArrayType
                || part instanceof MapType
                || part instanceof StructType));
    }

    private static String constant(List<Expression> arguments, int position) {
        if (arguments.size() == 2
                && arguments.get(position) instanceof Literal literal
                && literal.value() instanceof UTF8String text) {
            return text.toString();
        }
        throw Scala.analysisError(
                "This function takes two arguments, and argument " + (position + 1) + " is constant text.");
    }
}
