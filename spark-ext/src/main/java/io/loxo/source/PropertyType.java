package io.loxo.source;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.files.ColumnSurvey;
import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The type that holds all the values of a property. Plain values follow the rule of {@link ColumnType}, which this
 * carries into arrays and objects, and over to the decimals and shapes that a file can declare.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Only this interface makes a Plain, so it is always loaded first.
sealed interface PropertyType extends Serializable {
    PropertyType EMPTY = new Plain(ColumnType.EMPTY);
    PropertyType TEXT = new Plain(ColumnType.TEXT);

    DataType toSpark();

    static PropertyType of(JsonNode value) {
        if (value.isObject()) {
            return Members.of(value);
        }
        if (value.isArray()) {
            PropertyType item = EMPTY;
            for (JsonNode each : value) {
                item = item.widen(of(each));
            }
            return new Items(item);
        }
        return new Plain(ColumnSurvey.typeOf(value));
    }

    static PropertyType of(Field field) {
        DataType named = field.sqlType() == null ? null : FieldTypes.named(field.sqlType());
        if (named instanceof SpatialUDT<?> shapes) {
            return new Shapes(shapes.spatialType());
        }
        if (named instanceof DecimalType decimal) {
            return new Decimals(decimal.precision() - decimal.scale(), decimal.scale());
        }
        return new Plain(DataTypes.TimestampNTZType.equals(named) ? ColumnType.LOCAL_TIMESTAMP : field.type());
    }

    default PropertyType widen(PropertyType other) {
        if (this.equals(EMPTY) || other.equals(EMPTY)) {
            return this.equals(EMPTY) ? other : this;
        }
        if (this instanceof Plain a && other instanceof Plain b) {
            return new Plain(a.type.widen(b.type));
        }
        if (this instanceof Items a && other instanceof Items b) {
            return new Items(a.item.widen(b.item));
        }
        if (this instanceof Members a && other instanceof Members b) {
            return a.unite(b);
        }
        if (this instanceof Shapes a && other instanceof Shapes b && a.type.family() == b.type.family()) {
            return new Shapes(requireNonNull(a.type.widen(b.type)));
        }
        if (this instanceof Decimals decimals) {
            return decimals.holding(other);
        }
        return other instanceof Decimals decimals ? decimals.holding(this) : TEXT;
    }

    record Plain(ColumnType type) implements PropertyType {
        @Override
        public DataType toSpark() {
            return FieldTypes.toSpark(type);
        }
    }

    /** Numbers with so many digits before and after their decimal point. */
    record Decimals(int wholeDigits, int scale) implements PropertyType {

        @Override
        public DataType toSpark() {
            return DataTypes.createDecimalType(wholeDigits + scale, scale);
        }

        private PropertyType holding(PropertyType other) {
            Decimals exact = other instanceof Plain plain ? ofWholes(plain.type) : null;
            exact = other instanceof Decimals decimals ? decimals : exact;
            if (exact == null) {
                boolean fitsDouble = wholeDigits + scale <= ColumnType.DOUBLE_DIGITS;
                return fitsDouble ? other.widen(new Plain(ColumnType.FLOAT64)) : TEXT;
            }
            Decimals both = new Decimals(Math.max(wholeDigits, exact.wholeDigits), Math.max(scale, exact.scale));
            return both.wholeDigits + both.scale <= DecimalType.MAX_PRECISION() ? both : TEXT;
        }

        private static @Nullable Decimals ofWholes(ColumnType type) {
            return switch (type) {
                case INT8, INT16, INT32 -> new Decimals(10, 0);
                case INT64, LARGE_INT64 -> new Decimals(19, 0);
                case DECIMAL -> new Decimals(DecimalType.MAX_PRECISION(), 0);
                default -> null;
            };
        }
    }

    record Shapes(SpatialType type) implements PropertyType {
        @Override
        public DataType toSpark() {
            return SpatialTypes.of(type);
        }
    }

    /** An array. */
    record Items(PropertyType item) implements PropertyType {
        @Override
        public DataType toSpark() {
            return DataTypes.createArrayType(item.toSpark());
        }
    }

    /** An object. Its members keep the order in which they were met. */
    record Members(Map<String, PropertyType> types) implements PropertyType {
        static Members of(JsonNode object) {
            Map<String, PropertyType> types = new LinkedHashMap<>();
            object.properties().forEach(member -> types.put(member.getKey(), PropertyType.of(member.getValue())));
            return new Members(types);
        }

        Members unite(Members other) {
            Map<String, PropertyType> both = new LinkedHashMap<>(types);
            other.types.forEach((name, type) -> both.merge(name, type, PropertyType::widen));
            return new Members(both);
        }

        List<StructField> fields(Map<String, Metadata> metadata) {
            List<StructField> fields = new ArrayList<>();
            types.forEach((name, type) -> fields.add(
                    new StructField(name, type.toSpark(), true, metadata.getOrDefault(name, Metadata.empty()))));
            return fields;
        }

        /** Spark cannot store a struct that has no fields, so such an object is text. */
        @Override
        public DataType toSpark() {
            return types.isEmpty()
                    ? DataTypes.StringType
                    : DataTypes.createStructType(PropertyNames.distinct(fields(Map.of()), List.of()));
        }
    }
}
