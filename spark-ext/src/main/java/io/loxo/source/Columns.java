package io.loxo.source;

import io.loxo.files.CommonGrid;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.settings.FileOption;
import io.loxo.shape.SpatialType;
import io.loxo.source.PropertyType.Members;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What the features or the files seen so far need of a schema.
 *
 * @param metadata what files say about their fields, by the fields' names
 * @param id the type of the features' own ids
 * @param shapes their type as geography; null until one has been seen
 */
public record Columns(
        Members properties,
        Map<String, Metadata> metadata,
        PropertyType id,
        @Nullable SpatialType shapes,
        CommonGrid grid,
        boolean hasBroken)
        implements Serializable {
    public static final Columns NONE =
            new Columns(new Members(Map.of()), Map.of(), PropertyType.EMPTY, null, CommonGrid.UNKNOWN, false);
    static final String GEOMETRY = "geometry";
    static final String ID = "id";
    /** The feature's own id, where a property is called id too. */
    static final String FEATURE_ID = "feature_id";

    /** The key of a column's metadata by which the GeoJSON writer knows the feature's own id from a property. */
    public static final String IS_ID = "io.loxo.featureId";

    public static Columns of(Layer layer) {
        Map<String, PropertyType> types = new LinkedHashMap<>();
        Map<String, Metadata> metadata = new HashMap<>();
        for (Field field : layer.fields()) {
            types.put(field.name(), PropertyType.of(field));
            metadata.put(field.name(), FieldTypes.metadata(field));
        }
        PropertyType id = layer.hasIds() ? PropertyType.TEXT : PropertyType.EMPTY;
        return new Columns(new Members(types), metadata, id, layer.shapes(), layer.grid(), layer.hasBroken());
    }

    /** The columns that also hold one more feature of the same file. */
    public Columns with(Feature feature) {
        return new Columns(
                properties.unite(Members.of(feature.properties())),
                metadata,
                id.widen(PropertyType.of(feature.id())),
                Layer.widen(shapes, feature.shape()),
                grid.with(feature.shape()),
                hasBroken || feature.fault() != null);
    }

    /** The columns of two files. Speed in one and SPEED in the other are one column, which keeps its first name. */
    public Columns merge(Columns other) {
        Map<String, PropertyType> types = new LinkedHashMap<>(properties.types());
        other.properties.types().forEach((name, type) -> types.merge(ownName(name, other), type, PropertyType::widen));
        Map<String, Metadata> both = new HashMap<>(other.metadata);
        both.putAll(metadata);
        return new Columns(
                new Members(types),
                both,
                id.widen(other.id),
                shapes == null ? other.shapes : other.shapes == null ? shapes : shapes.widen(other.shapes),
                grid.and(other.grid),
                hasBroken || other.hasBroken);
    }

    public StructType schema(ReadOptions options) {
        SpatialType geography = shapes == null ? SpatialType.ANYGEOGRAPHY : shapes;
        List<StructField> own = new ArrayList<>(
                List.of(field(GEOMETRY, options.columnType(options.keeps(grid) ? SpatialType.PROJECTED : geography))));
        String raw = options.get(FileOption.RAW_COLUMN);
        if (raw != null) {
            own.add(field(raw, DataTypes.BinaryType));
        }
        if (hasBroken && options.mode() == ReadOptions.Mode.PERMISSIVE) {
            own.add(field(options.corruptColumn(), DataTypes.StringType));
        }
        List<StructField> fields = new ArrayList<>();
        if (!id.equals(PropertyType.EMPTY)) {
            Metadata isId = new MetadataBuilder().putBoolean(IS_ID, true).build();
            fields.add(new StructField(namesLike(ID).isEmpty() ? ID : FEATURE_ID, id.toSpark(), true, isId));
        }
        List<String> reserved = Stream.concat(fields.stream(), own.stream())
                .map(StructField::name)
                .toList();
        fields.addAll(PropertyNames.distinct(properties.fields(metadata), reserved));
        fields.addAll(own);
        return DataTypes.createStructType(fields);
    }

    public static StructField field(String name, DataType type) {
        return DataTypes.createStructField(name, type, true);
    }

    /** The name here of another file's column. Where a file has two names that differ only in case, both stay. */
    private String ownName(String name, Columns other) {
        if (properties.types().containsKey(name)) {
            return name;
        }
        List<String> alike = namesLike(name);
        return alike.size() == 1 && other.namesLike(name).size() == 1 ? alike.get(0) : name;
    }

    private List<String> namesLike(String name) {
        return properties.types().keySet().stream()
                .filter(name::equalsIgnoreCase)
                .toList();
    }
}
