package io.loxo.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The names of the columns that properties become. A file's names heed letter case, and Spark's do not. */
final class PropertyNames {
    private static final Pattern RENAMED = Pattern.compile("(?s)(.*)__\\d+");

    private PropertyNames() {}

    /** A name that is reserved, or that an earlier field has in any letter case, gets a number: name__2. */
    static List<StructField> distinct(List<StructField> given, List<String> reserved) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(reserved);
        List<StructField> fields = new ArrayList<>();
        for (StructField field : given) {
            String name = field.name();
            for (int number = 2; !taken.add(name); number++) {
                name = field.name() + "__" + number;
            }
            fields.add(new StructField(name, field.dataType(), true, field.metadata()));
        }
        return fields;
    }

    /** Finds the property of a column: by its name, by the name that it had before, or else in any letter case. */
    static UnaryOperator<JsonNode> finder(StructType schema, String column) {
        Matcher renamed = RENAMED.matcher(column);
        String before = renamed.matches() ? renamed.group(1) : column;
        boolean hasNamesake = Arrays.stream(schema.fieldNames())
                        .filter(name -> RENAMED.matcher(name).replaceFirst("$1").equalsIgnoreCase(before))
                        .count()
                > 1;
        return object -> {
            if (object.has(column) || hasNamesake) {
                return object.path(object.has(column) ? column : before);
            }
            return object.properties().stream()
                    .filter(member -> member.getKey().equalsIgnoreCase(column))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(MissingNode.getInstance());
        };
    }
}
