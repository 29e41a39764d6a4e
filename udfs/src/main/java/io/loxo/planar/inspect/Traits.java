package io.loxo.planar.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.valid.Validity;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.DecimalText;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** What kind of shape a value is. */
public final class Traits {
    public static final String VALID = "Valid Geometry";

    private Traits() {}

    public static boolean isValid(byte[] wkb) {
        return isProvedValid(wkb) || Validity.holds(Jts.read(wkb));
    }

    /** A quick proof on the bytes, which serves most valid shapes. Where it fails, nothing is known. */
    public static boolean isProvedValid(byte[] wkb) {
        return switch (Wkb.kind(wkb).single()) {
            case POINT, LINESTRING -> areFiniteAndHaveLength(wkb);
            case POLYGON -> SimplePaths.holdButForRepeats(wkb);
            default -> false;
        };
    }

    /** A line may cross itself and be valid. It only needs two different vertices. */
    private static boolean areFiniteAndHaveLength(byte[] pointsOrLines) {
        for (PathCursor path = new PathCursor(pointsOrLines); path.next(); ) {
            boolean isWhole = path.role() == PathCursor.Role.POINT;
            for (int i = 0; i < path.size(); i++) {
                if (!Double.isFinite(path.x(i) + path.y(i))) {
                    return false;
                }
                isWhole = isWhole || path.x(i) != path.x(0) || path.y(i) != path.y(0);
            }
            if (!isWhole || path.isRing()) {
                return false;
            }
        }
        return true;
    }

    public static boolean isClosed(byte[] wkb) {
        return Wkb.kind(wkb).hasParts()
                ? !Wkb.isEmpty(wkb) && Wkb.parts(wkb).stream().allMatch(Traits::isClosed)
                : Wkb.kind(wkb) == Kind.LINESTRING ? Wkb.line(wkb).isClosed() : !Wkb.isEmpty(wkb);
    }

    public static boolean isSimple(byte[] wkb) {
        if (SimplePaths.holdButForRepeats(wkb)) {
            return true;
        }
        // JTS takes a vertex that is given twice in a row for a self-intersection.
        Geometry shape = JtsResults.editPaths(Jts.read(wkb), (path, isRing) -> {
            Coordinate[] distinct = CoordinateArrays.removeRepeatedPoints(path);
            return distinct.length < (isRing ? LinearRing.MINIMUM_VALID_SIZE : 2) ? path : distinct;
        });
        return shape.isSimple();
    }

    public static String isValidReason(byte[] wkb) {
        TopologyValidationError error =
                isProvedValid(wkb) ? null : Validity.fault(Jts.read(wkb)).orElse(null);
        return error == null ? VALID : reason(error.getMessage(), error.getCoordinate());
    }

    public static String reason(String fault, Coordinate at) {
        byte[] reason = new DecimalText(DecimalText.LOSSLESS, 0)
                .append(fault)
                .append('[')
                .append(at.x)
                .append(' ')
                .append(at.y)
                .append(']')
                .toBytes();
        return new String(reason, UTF_8);
    }

    public static long dimension(byte[] wkb) {
        return switch (Wkb.kind(wkb).single()) {
            case POINT -> 0;
            case LINESTRING -> 1;
            case POLYGON -> 2;
            default ->
                Wkb.parts(wkb).stream().mapToLong(Traits::dimension).max().orElse(0);
        };
    }
}
