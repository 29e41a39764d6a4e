package io.loxo.source.osm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Conversions between Java's collections and Catalyst's values. */
final class Values {
    private static final MapData NO_TAGS =
            new ArrayBasedMapData(new GenericArrayData(new Object[0]), new GenericArrayData(new Object[0]));

    private Values() {}

    static InternalRow row(Object... fields) {
        return new GenericInternalRow(fields);
    }

    static <T> ArrayData array(Collection<T> items, Function<T, Object> convert) {
        return new GenericArrayData(items.stream().map(convert).toArray());
    }

    static MapData map(Map<String, String> tags) {
        return tags.isEmpty()
                ? NO_TAGS
                : new ArrayBasedMapData(
                        array(tags.keySet(), UTF8String::fromString), array(tags.values(), UTF8String::fromString));
    }

    /** The structs of an array, each of which has so many fields. */
    static <T> List<T> list(ArrayData structs, int fields, Function<InternalRow, T> convert) {
        List<T> items = new ArrayList<>(structs.numElements());
        for (int i = 0; i < structs.numElements(); i++) {
            items.add(convert.apply(structs.getStruct(i, fields)));
        }
        return items;
    }

    static List<Long> ids(ArrayData ids) {
        return Arrays.stream(ids.toLongArray()).boxed().toList();
    }

    static byte @Nullable [] shape(InternalRow row, int field) {
        return row.isNullAt(field) ? null : row.getBinary(field);
    }

    static Map<String, String> tags(MapData map) {
        Map<String, String> tags = new HashMap<>();
        for (int i = 0; i < map.numElements(); i++) {
            tags.put(
                    map.keyArray().getUTF8String(i).toString(),
                    map.valueArray().getUTF8String(i).toString());
        }
        return tags;
    }
}
