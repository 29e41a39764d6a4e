package io.loxo.interop;

import java.util.Arrays;
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;

/** Lists of rows that go to Spark's own spill files, under spark.local.dir, where it has no memory for them. */
public final class Spools {
    private Spools() {}

    /** Spark 4.1 added a limit in bytes after each limit in rows. No row is buffered outside the memory manager. */
    public static ExternalAppendOnlyUnsafeRowArray create() {
        Class<ExternalAppendOnlyUnsafeRowArray> type = ExternalAppendOnlyUnsafeRowArray.class;
        try {
            return Arrays.stream(type.getConstructors()).anyMatch(constructor -> constructor.getParameterCount() == 2)
                    ? type.getConstructor(int.class, int.class).newInstance(0, Integer.MAX_VALUE)
                    : type.getConstructor(int.class, long.class, int.class, long.class)
                            .newInstance(0, 0L, Integer.MAX_VALUE, Long.MAX_VALUE);
        } catch (ReflectiveOperationException failure) {
            throw CaseClasses.failure("Cannot spool rows on this Spark", failure);
        }
    }
}
