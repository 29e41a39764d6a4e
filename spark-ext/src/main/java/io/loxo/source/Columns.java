package io.loxo.source;

import io.loxo.files.Feature;
import io.loxo.files.Layer;
import io.loxo.settings.FileOption;
import io.loxo.shape.SpatialType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What the features seen so far need of a schema.
 *
 * @param id the type of the features' own ids
 * @param shapes null until one has been seen
 * @param isTyped whether the file declares the types, so that they are not widened to those of JSON
 */
public record Columns(
        StructType properties, DataType id, @Nullable SpatialType shapes, boolean hasBroken, boolean isTyped)
        implements Serializable {
    public static final Columns NONE = new Columns(new StructType(), DataTypes.NullType, null, false, false);
    static final String GEOMETRY = "geometry";
    static final String ID = "id";
    /** The feature's own id, where a property is called id too. */
    static final String FEATURE_ID = "feature_id";

    /** The key of a column's metadata by which the GeoJSON writer knows the feature's own id from a property. */
    public static final String IS_ID = "io.loxo.featureId";

    public static Columns of(Layer layer) {
        return new Columns(
                DataTypes.createStructType(layer.fields().stream()
                        .map(field -> field(field.name(), FieldTypes.toSpark(field.type())))
                        .toList()),
                DataTypes.NullType,
                layer.shapes(),
                layer.hasBroken(),
                true);
    }

    public static Columns of(Feature feature) {
        return new Columns(
                PropertyTypes.of(feature.properties()) instanceof StructType struct ? struct : NONE.properties,
                PropertyTypes.of(feature.id()),
                Layer.widen(null, feature.geography()),
                feature.fault() != null,
                false);
    }

    public Columns merge(Columns other) {
        return new Columns(
                (StructType) PropertyTypes.merge(properties, other.properties),
                PropertyTypes.merge(id, other.id),
                shapes == null ? other.shapes : other.shapes == null ? shapes : shapes.widen(other.shapes),
                hasBroken || other.hasBroken,
                isTyped || other.isTyped);
    }

    public StructType schema(ReadOptions options) {
        List<StructField> own = new ArrayList<>(
                List.of(field(GEOMETRY, options.columnType(shapes == null ? SpatialType.ANYGEOGRAPHY : shapes))));
        String raw = options.get(FileOption.RAW_COLUMN);
        if (raw != null) {
            own.add(field(raw, DataTypes.BinaryType));
        }
        if (hasBroken && options.mode() == ReadOptions.Mode.PERMISSIVE) {
            own.add(field(options.corruptColumn(), DataTypes.StringType));
        }
        List<StructField> fields = new ArrayList<>();
        if (!(id instanceof NullType)) {
            boolean taken = Arrays.stream(properties.fieldNames()).anyMatch(ID::equalsIgnoreCase);
            fields.add(new StructField(
                    taken ? FEATURE_ID : ID,
                    PropertyTypes.finish(id),
                    true,
                    new MetadataBuilder().putBoolean(IS_ID, true).build()));
        }
        List<String> reserved = Stream.concat(fields.stream(), own.stream())
                .map(StructField::name)
                .toList();
        fields.addAll(
                PropertyTypes.named(properties, reserved, isTyped ? UnaryOperator.identity() : PropertyTypes::finish));
        fields.addAll(own);
        return DataTypes.createStructType(fields);
    }

    public static StructField field(String name, DataType type) {
        return DataTypes.createStructField(name, type, true);
    }
}
