package io.loxo.coerce.degrees;

import io.loxo.interop.CaseClasses;
import java.lang.reflect.Field;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.jspecify.annotations.Nullable;

/** Finds the writes to Loxo's own formats, which state a place on Earth. Plain Parquet and Delta only store numbers. */
final class SpatialFiles {
    private SpatialFiles() {}

    static boolean areWrittenBy(LogicalPlan node) {
        Object format = node instanceof InsertIntoHadoopFsRelationCommand write
                ? write.fileFormat()
                : node.isStreaming() && node.children().size() == 1 ? formatOf(CaseClasses.field(node, "sink")) : null;
        return format != null && format.getClass().getPackageName().startsWith("io.loxo.");
    }

    /** The file sink of a stream keeps its format private, and its class has another package in each Spark line. */
    private static @Nullable Object formatOf(@Nullable Object sink) {
        for (Field field : sink == null ? new Field[0] : sink.getClass().getDeclaredFields()) {
            if (field.getType() == FileFormat.class && field.trySetAccessible()) {
                try {
                    return field.get(sink);
                } catch (IllegalAccessException hidden) {
                    throw new LinkageError(field.toString(), hidden);
                }
            }
        }
        return null;
    }
}
