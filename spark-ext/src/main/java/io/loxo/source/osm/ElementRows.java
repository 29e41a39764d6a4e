package io.loxo.source.osm;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;
import static org.apache.spark.sql.types.DataTypes.createMapType;

import io.loxo.files.osm.Element;
import io.loxo.interop.Scala;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Makes rows of elements, with only the columns that a query reads. */
final class ElementRows implements Serializable {
    private static final StructType MEMBER =
            new StructType().add("kind", StringType).add("id", LongType).add("role", StringType);

    static final StructType SCHEMA = new StructType()
            .add("kind", StringType)
            .add("id", LongType)
            .add("tags", createMapType(StringType, StringType))
            .add("point", SpatialTypes.GEOGPOINT)
            .add("nodes", createArrayType(LongType))
            .add("members", createArrayType(MEMBER));

    private static final Map<Element.Kind, UTF8String> KINDS = Arrays.stream(Element.Kind.values())
            .collect(Collectors.toUnmodifiableMap(kind -> kind, kind -> UTF8String.fromString(kind.toString())));

    /** In the order of the schema. */
    private enum Column {
        KIND,
        ID,
        TAGS,
        POINT,
        NODES,
        MEMBERS
    }

    private final Column[] columns;

    ElementRows(StructType required) {
        columns = Arrays.stream(required.fields()).map(ElementRows::column).toArray(Column[]::new);
    }

    InternalRow of(Element element) {
        Object[] values = new Object[columns.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(element, columns[i]);
        }
        return new GenericInternalRow(values);
    }

    private static Column column(StructField field) {
        int index = List.of(SCHEMA.fieldNames()).indexOf(field.name().toLowerCase(Locale.ROOT));
        if (index < 0
                || !DataType.equalsIgnoreNullability(
                        field.dataType(), SCHEMA.apply(index).dataType())) {
            throw Scala.analysisError("The format osm has no column " + field.name() + " of the type "
                    + field.dataType().simpleString() + ". Its columns are " + SCHEMA.simpleString() + ".");
        }
        return Column.values()[index];
    }

    private static @Nullable Object value(Element element, Column column) {
        return switch (column) {
            case KIND -> KINDS.get(element.kind());
            case ID -> element.id();
            case TAGS -> Values.map(element.tags());
            case POINT -> element instanceof Element.Node node ? Wkb.point(node.lon(), node.lat()) : null;
            case NODES -> element instanceof Element.Way way ? UnsafeArrayData.fromPrimitiveArray(way.nodes()) : null;
            case MEMBERS ->
                element instanceof Element.Relation relation
                        ? Values.array(relation.members(), ElementRows::row)
                        : null;
        };
    }

    private static InternalRow row(Element.Member member) {
        return Values.row(requireNonNull(KINDS.get(member.kind())), member.id(), UTF8String.fromString(member.role()));
    }

    static Element.Member member(InternalRow row) {
        return new Element.Member(
                Element.Kind.valueOf(row.getString(0).toUpperCase(Locale.ROOT)), row.getLong(1), row.getString(2));
    }
}
