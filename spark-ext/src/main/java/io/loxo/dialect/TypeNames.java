package io.loxo.dialect;

import static java.util.Objects.requireNonNull;

import io.loxo.interop.Scala;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The dialect's names for types. */
final class TypeNames {
    /** Spark's grammar has no way to name a UDT. A struct with one field of this prefix stands in until it is parsed. */
    private static final String MARKER = "loxo_type_";

    private static final Map<String, String> INTEGERS = Map.of(
            "int8",
            "TINYINT",
            "i8",
            "TINYINT",
            "int16",
            "SMALLINT",
            "i16",
            "SMALLINT",
            "int32",
            "INT",
            "i32",
            "INT",
            "int64",
            "BIGINT",
            "i64",
            "BIGINT");
    private static final Map<String, String> SYNONYMS = Map.of(
            "float32", "FLOAT", "f32", "FLOAT", "float64", "DOUBLE", "f64", "DOUBLE", "text", "STRING", "bool",
            "BOOLEAN");
    private static final Set<String> TIME_PERIOD = Set.of("tp", "timeperiod");

    private TypeNames() {}

    static boolean isTimePeriod(String name) {
        return TIME_PERIOD.contains(name.toLowerCase(Locale.ROOT));
    }

    static boolean hasLiterals(String name) {
        return isTimePeriod(name) || SpatialType.named(name) != null || RangeType.named(name) != null;
    }

    /** PostGIS's name. As a type it is anygeography, and a cast to it reads the numbers of geometry as degrees. */
    static boolean isGeography(String name) {
        return name.strip().equalsIgnoreCase("geography");
    }

    /** Whether a cast to this type is more than Spark's cast under another name. */
    static boolean hasOwnCast(String name) {
        return hasLiterals(name) || isGeography(name) || INTEGERS.containsKey(name.toLowerCase(Locale.ROOT));
    }

    /** The name itself if it is not the dialect's. */
    static String inSparkSql(String name) {
        if (name.equalsIgnoreCase("geometry")) {
            throw Scala.analysisError("Loxo has no type named geometry. For longitude and latitude write geography,"
                    + " which nearly every function takes as it is: a cast of geography to geometry can be left out."
                    + " For a shape with the SRID of a grid write projected, and for World-Point units anygeometry.");
        }
        SpatialType spatial = isGeography(name) ? SpatialType.ANYGEOGRAPHY : SpatialType.named(name);
        if (spatial != null) {
            return "STRUCT<" + MARKER + spatial + ": BINARY> ";
        }
        RangeType range = RangeType.named(name);
        if (range != null) {
            return range.dataType().sql() + " ";
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return isTimePeriod(name)
                ? "INTERVAL DAY TO SECOND"
                : INTEGERS.getOrDefault(lower, SYNONYMS.getOrDefault(lower, name));
    }

    static DataType parse(String type) {
        try {
            return unmark(
                    CatalystSqlParser$.MODULE$.parseDataType(Rewriter.rewrite(type, SqlBaseParser::singleDataType)));
        } catch (Exception notAType) {
            throw Scala.raise(notAType);
        }
    }

    static boolean hasMarker(String sql) {
        return sql.contains(MARKER);
    }

    static DataType unmark(DataType type) {
        return type.transformRecursively(
                Scala.rewrite(part -> marked(part) != null, part -> SpatialTypes.of(requireNonNull(marked(part)))));
    }

    private static @Nullable SpatialType marked(DataType type) {
        return type instanceof StructType struct
                        && struct.size() == 1
                        && struct.apply(0).name().startsWith(MARKER)
                ? SpatialType.named(struct.apply(0).name().substring(MARKER.length()))
                : null;
    }
}
