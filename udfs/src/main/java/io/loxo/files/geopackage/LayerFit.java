package io.loxo.files.geopackage;

import io.loxo.files.Field;
import io.loxo.files.curve.CurveType;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;

/** Whether new rows fit a layer. SQLite would take any value into any column, and other programs would misread it. */
final class LayerFit {
    private LayerFit() {}

    /** The layer's column for a field. */
    static Column column(List<Column> columns, Field field) throws Misfit {
        return columns.stream()
                .filter(column -> column.field().name().equalsIgnoreCase(field.name()))
                .min(Comparator.comparing(column -> !column.field().name().equals(field.name())))
                .orElseThrow(() -> new Misfit(
                        "it has no column " + field.name(),
                        "Drop that column, or read the layer and overwrite it with the union of both"));
    }

    /** The fields that a layer must gain to be overwritten with these rows, which must fill all the columns it has. */
    static List<Field> newFields(List<Column> columns, NewRows rows) throws Misfit {
        for (Column column : columns) {
            Field own = column.field();
            boolean fillsItself = column.isGenerated() || (own.isKey() && !rows.bringKey());
            if (!fillsItself && !rows.have(own.name())) {
                throw new Misfit("the rows lack its column " + own.name());
            }
        }
        return rows.fields().stream()
                .filter(field -> columns.stream()
                        .noneMatch(column -> column.field().name().equalsIgnoreCase(field.name())))
                .toList();
    }

    static void checkValue(Column column, Field given, @Nullable Object value) throws Misfit {
        if (value != null && column.isTyped() && !holds(column.field(), given, value)) {
            throw new Misfit("its column " + given.name() + " is " + type(column.field())
                    + ", and cannot hold a value of the " + type(given) + " that the rows have");
        }
    }

    /** The shape in the layer's system and of its kind. One part alone may be a single or a multi shape. */
    static RawShape shape(Table layer, RawShape shape) throws Misfit {
        Kind wanted = kind(layer.shapeType());
        Kind own = Wkb.kind(shape.flat());
        if (wanted == null || wanted == own || (wanted == Kind.GEOMETRYCOLLECTION && own.hasParts())) {
            return shape.in(layer.systemId());
        }
        if (wanted == own.multi()) {
            return new RawShape(Wkb.multi(shape.flat()), shape.z(), shape.m(), layer.systemId());
        }
        if (wanted == own.single() && Wkb.parts(shape.flat()).size() == 1) {
            return new RawShape(Wkb.parts(shape.flat()).get(0), shape.z(), shape.m(), layer.systemId());
        }
        throw new Misfit(
                "it holds the type " + layer.shapeType() + ", and a row has a " + own.title(),
                "Read the layer, and overwrite it with the union of both");
    }

    /** Null for a layer that takes any kind. */
    private static @Nullable Kind kind(String shapeType) {
        CurveType curve = EnumUtils.getEnumIgnoreCase(CurveType.class, shapeType);
        return curve != null ? curve.kind() : EnumUtils.getEnumIgnoreCase(Kind.class, shapeType);
    }

    private static boolean holds(Field column, Field given, Object value) {
        // A time with no zone is the one stand-in that would change its meaning in a plain column.
        if (!Objects.equals(column.sqlType(), given.sqlType())
                && (column.sqlType() != null || Field.LOCAL_TIME.equals(given.sqlType()))) {
            return false;
        }
        if (given.type().isWhole() && value instanceof Number number) {
            long whole = number.longValue();
            return switch (column.type()) {
                case INT8 -> whole == (byte) whole;
                case INT16 -> whole == (short) whole;
                case INT32 -> whole == (int) whole;
                case INT64 -> true;
                case FLOAT32, FLOAT64 -> whole == (long) number.doubleValue();
                default -> false;
            };
        }
        return column.type() == given.type()
                || (column.type().isFloat() && given.type().isFloat());
    }

    private static String type(Field field) {
        return Objects.requireNonNullElse(field.sqlType(), NewTable.declared(field.type()));
    }
}
