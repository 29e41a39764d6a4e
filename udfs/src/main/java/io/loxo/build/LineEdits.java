package io.loxo.build;

import io.loxo.catalog.SqlFunction;
import io.loxo.inspect.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Changing one vertex of a line. Positions count from 1, or back from -1; one out of range gives NULL. */
public final class LineEdits {
    private LineEdits() {}

    @SqlFunction(
            signatures = "ST_AddPoint(g: linestring, p: point) -> linestring",
            description = "The line with one more vertex: at its end, or at a position that counts from 1 or back from"
                    + " -1. NULL if that is out of range, or the result is no line.",
            examples = "ST_AddPoint(line '(0 0, 4 0)', point '(2 3)', 2) --> LINESTRING(0 0,2 3,4 0)")
    public static byte @Nullable [] addPoint(byte[] line, byte[] point) {
        return addPoint(line, point, -1);
    }

    @SqlFunction(signatures = "ST_AddPoint(g: linestring, p: point, position: int64) -> linestring")
    public static byte @Nullable [] addPoint(byte[] line, byte[] point, long position) {
        return edit(line, position, 1, (points, index) -> points.add(index, point));
    }

    @SqlFunction(
            signatures = "ST_SetPoint(g: linestring, position: int64, p: point) -> linestring",
            description = "The line with one vertex replaced. The position counts from 1, or back from -1; NULL if it"
                    + " is out of range.",
            examples = "ST_SetPoint(line '(0 0, 4 0)', 1, point '(2 3)') --> LINESTRING(2 3,4 0)")
    public static byte @Nullable [] setPoint(byte[] line, long position, byte[] point) {
        return edit(line, position, 0, (points, index) -> points.set(index, point));
    }

    @SqlFunction(
            signatures = "ST_RemovePoint(g: linestring, position: int64) -> linestring",
            description = "The line without one vertex. The position counts from 1, or back from -1; NULL if it is out"
                    + " of range, or only one vertex would be left.",
            examples = "ST_RemovePoint(line '(0 0, 2 3, 4 0)', 2) --> LINESTRING(0 0,4 0)")
    public static byte @Nullable [] removePoint(byte[] line, long position) {
        return edit(line, position, 0, List::remove);
    }

    private static byte @Nullable [] edit(byte[] line, long position, int added, ObjIntConsumer<List<byte[]>> edit) {
        List<byte[]> points = new ArrayList<>(Arrays.asList(Parts.dumpPoints(line)));
        int index = Parts.index(position, points.size() + added);
        if (index < 0) {
            return null;
        }
        edit.accept(points, index);
        return Constructors.makeLine(points.toArray(byte[][]::new));
    }
}
