package io.loxo.source.geoparquet;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Parquet's own GEOMETRY and GEOGRAPHY, and their statistics. Their classes came after the oldest Spark's Parquet. */
final class ParquetTypes {
    private static final @Nullable Class<?> GEOMETRY = classMadeBy("geometryType");
    private static final @Nullable Class<?> GEOGRAPHY = classMadeBy("geographyType");

    private ParquetTypes() {}

    static boolean areKnown() {
        return GEOMETRY != null;
    }

    static boolean isSpatial(Type field) {
        return (GEOMETRY != null && GEOMETRY.isInstance(field.getLogicalTypeAnnotation())) || isGeography(field);
    }

    static boolean isGeography(Type field) {
        return GEOGRAPHY != null && GEOGRAPHY.isInstance(field.getLogicalTypeAnnotation());
    }

    /** A column of WKB in this system, or of geography if that is null. */
    static Type column(String name, @Nullable String crs) {
        try {
            Object annotation = crs == null
                    ? MethodUtils.invokeStaticMethod(LogicalTypeAnnotation.class, "geographyType")
                    : MethodUtils.invokeStaticMethod(LogicalTypeAnnotation.class, "geometryType", crs);
            return Types.optional(PrimitiveType.PrimitiveTypeName.BINARY)
                    .as((LogicalTypeAnnotation) annotation)
                    .named(name);
        } catch (ReflectiveOperationException unexpected) {
            throw new LinkageError("Cannot make a spatial type of Parquet's", unexpected);
        }
    }

    /** The box of a column's shapes in a group; null if the statistics have none. One across longitude 180 goes all the way round. */
    static @Nullable Envelope box(BlockMetaData group, String column) {
        ColumnChunkMetaData chunk = group.getColumns().stream()
                .filter(own -> List.of(own.getPath().toArray()).equals(List.of(column)))
                .findFirst()
                .orElse(null);
        try {
            Object statistics = chunk == null ? null : MethodUtils.invokeMethod(chunk, "getGeospatialStatistics");
            Object box = statistics == null ? null : MethodUtils.invokeMethod(statistics, "getBoundingBox");
            if (box == null || !(side(box, "YMin") <= side(box, "YMax"))) {
                return null;
            }
            boolean isPlain = side(box, "XMin") <= side(box, "XMax");
            return new Envelope(
                    isPlain ? side(box, "XMin") : Double.NEGATIVE_INFINITY,
                    isPlain ? side(box, "XMax") : Double.POSITIVE_INFINITY,
                    side(box, "YMin"),
                    side(box, "YMax"));
        } catch (ReflectiveOperationException olderParquet) {
            return null;
        }
    }

    private static @Nullable Class<?> classMadeBy(String factory) {
        return Arrays.stream(LogicalTypeAnnotation.class.getMethods())
                .filter(method -> method.getName().equals(factory))
                .findFirst()
                .map(Method::getReturnType)
                .orElse(null);
    }

    private static double side(Object box, String name) throws ReflectiveOperationException {
        return (Double) box.getClass().getMethod("get" + name).invoke(box);
    }
}
