package io.loxo.cells;

import com.uber.h3core.exceptions.H3Exception;
import com.uber.h3core.util.LatLng;
import io.loxo.declare.KindCheck;
import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Single cells of H3, and its hierarchy. The library trusts its input, so each cell is checked first. */
public final class H3Cells {
    static final int FINEST = 15;
    static final int CHILDREN = 7;

    private static final Pattern HEX = Pattern.compile("\\p{XDigit}{1,16}");

    private H3Cells() {}

    public static @Nullable Long at(double lon, double lat, long resolution) {
        int level = resolution(resolution);
        return Double.isFinite(lon) && Double.isFinite(lat)
                ? H3Library.get().latLngToCell(WorldPoint.checkLatitude(lat), lon, level)
                : null;
    }

    public static @Nullable Long at(byte[] shape, long resolution) {
        byte[] point = KindCheck.admit(shape, Kind.POINT.bit(), 1);
        return at(Wkb.x(point), Wkb.y(point), resolution);
    }

    public static boolean isValid(long cell) {
        return H3Library.get().isValidCell(cell);
    }

    public static boolean isValid(String text) {
        return HEX.matcher(text.strip()).matches() && isValid(Long.parseUnsignedLong(text.strip(), 16));
    }

    public static boolean isPentagon(long cell) {
        return H3Library.get().isPentagon(checked(cell));
    }

    public static long resolutionOf(long cell) {
        return H3Library.get().getResolution(checked(cell));
    }

    public static String text(long cell) {
        return Long.toHexString(checked(cell));
    }

    public static long parse(String text) {
        if (!isValid(text)) {
            throw new LoxoException(
                    "Invalid H3 cell",
                    "'" + text.substring(0, Math.min(text.length(), 40))
                            + "' is not a cell in hex, such as 85283473fffffff");
        }
        return Long.parseUnsignedLong(text.strip(), 16);
    }

    public static long[] parse(String[] texts) {
        return Arrays.stream(texts).mapToLong(H3Cells::parse).toArray();
    }

    /** For cells that H3 has given, which need no check. */
    public static String[] texts(long[] cells) {
        return LongStream.of(cells).mapToObj(Long::toHexString).toArray(String[]::new);
    }

    public static byte[] centre(long cell) {
        LatLng centre = H3Library.get().cellToLatLng(checked(cell));
        return Wkb.point(centre.lng, centre.lat);
    }

    public static byte[] boundary(long cell) {
        List<LatLng> corners = H3Library.get().cellToBoundary(checked(cell));
        WkbBuilder polygon =
                new WkbBuilder(corners.size() + 2).header(Kind.POLYGON).count(1).count(corners.size() + 1);
        corners.forEach(corner -> polygon.vertex(corner.lng, corner.lat));
        return StoredForm.orient(
                polygon.vertex(corners.get(0).lng, corners.get(0).lat).toBytes());
    }

    public static long[] disk(long cell, long k) {
        return unboxed(H3Library.get().gridDisk(checked(cell), steps(k)));
    }

    /** H3's gridRing does the same, but is newer than the oldest H3 that {@link H3Library} allows. */
    public static long[] ring(long cell, long k) {
        try {
            return unboxed(H3Library.get().gridRingUnsafe(checked(cell), steps(k)));
        } catch (H3Exception nearPentagon) {
            return unboxed(H3Library.get().gridDiskDistances(cell, steps(k)).get(steps(k)));
        }
    }

    public static long distance(long from, long to) {
        try {
            return H3Library.get().gridDistance(checked(from), checked(to));
        } catch (H3Exception undefined) {
            throw new LoxoException(
                    "Undefined grid distance",
                    "the cells " + from + " and " + to
                            + " differ in resolution, or are too far apart, or have a pentagon between them");
        }
    }

    public static long parent(long cell, long resolution) {
        return H3Library.get()
                .cellToParent(cell, Arguments.between("resolution", resolution, 0, (int) resolutionOf(cell)));
    }

    public static long[] uncompact(long[] cells, long resolution) {
        long finest = LongStream.of(cells).map(H3Cells::resolutionOf).max().orElse(0);
        int level = Arguments.between("resolution", resolution, (int) finest, FINEST);
        Limit.CELLS.check(
                "resolution",
                LongStream.of(cells)
                        .mapToDouble(cell -> Math.pow(CHILDREN, (double) (level - resolutionOf(cell))))
                        .sum());
        return LongStream.of(cells)
                .flatMap(cell -> LongStream.of(unboxed(H3Library.get().cellToChildren(cell, level))))
                .toArray();
    }

    /** The library takes distinct cells of one resolution, so they go through it from the finest up. */
    public static long[] compact(long[] cells) {
        Set<Long> all = LongStream.of(cells).boxed().collect(Collectors.toCollection(TreeSet::new));
        long[] levels = all.stream()
                .mapToLong(H3Cells::resolutionOf)
                .distinct()
                .sorted()
                .toArray();
        Set<Long> given = Set.copyOf(all);
        all.removeIf(cell -> LongStream.of(levels)
                .anyMatch(level -> level < resolutionOf(cell) && given.contains(parent(cell, level))));
        for (int level = FINEST; level > 0; level--) {
            long wanted = level;
            List<Long> alike =
                    all.stream().filter(cell -> resolutionOf(cell) == wanted).toList();
            alike.forEach(all::remove);
            all.addAll(alike.isEmpty() ? alike : H3Library.get().compactCells(alike));
        }
        return unboxed(all);
    }

    static int resolution(long resolution) {
        return Arguments.between("resolution", resolution, 0, FINEST);
    }

    private static long[] unboxed(Collection<Long> cells) {
        return cells.stream().mapToLong(Long::longValue).toArray();
    }

    private static int steps(long k) {
        Limit.CELLS.check("k", 3.0 * Arguments.notNegative("k", (double) k) * ((double) k + 1) + 1);
        return (int) k;
    }

    private static long checked(long cell) {
        if (!isValid(cell)) {
            throw new LoxoException(
                    "Invalid H3 cell",
                    cell + " is no cell. h3_isvalid checks a number, and h3_stringtoh3 reads a cell in hex");
        }
        return cell;
    }
}
