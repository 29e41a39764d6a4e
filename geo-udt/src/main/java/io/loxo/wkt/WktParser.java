package io.loxo.wkt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.ExtraOrdinates;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import io.loxo.wkb.WkbParser;
import java.util.List;
import java.util.function.IntConsumer;

/** Reads WKT, with PostGIS's SRID prefix if there is one, into the stored form. Z and M are dropped. */
public final class WktParser {
    private static final List<Kind> KINDS = List.of(Kind.values());
    private static final List<String> UNSUPPORTED = List.of(
            "CIRCULARSTRING",
            "COMPOUNDCURVE",
            "CURVEPOLYGON",
            "MULTICURVE",
            "MULTISURFACE",
            "POLYHEDRALSURFACE",
            "TIN",
            "TRIANGLE");
    private static final int UNKNOWN = 0;
    private static final int TYPICAL_CHARACTERS_PER_VERTEX = 24;

    private final WktScanner in;
    private final WkbBuilder out;
    /** How many numbers each vertex of the current shape has. Its tag or its first vertex decides. */
    private int dimensions;

    private final ExtraOrdinates extra;
    /** Whether the current shape's tag says that its third number is M. */
    private boolean thirdIsM;

    private WktParser(byte[] utf8, ExtraOrdinates extra) {
        this.extra = extra;
        this.in = new WktScanner(utf8);
        this.out = new WkbBuilder(utf8.length / TYPICAL_CHARACTERS_PER_VERTEX);
    }

    /** Reads a value of exactly this type. The {@code any} types take WKB in hex too, as PostGIS exports it. */
    public static byte[] parse(byte[] utf8, SpatialType type) {
        return StoredForm.orient(new WktParser(utf8, ExtraOrdinates.IGNORED)
                .whole(type, srid -> type.family().checkSrid(srid, "ST_GeogFromText")));
    }

    /** Reads any shape in any system, and tells the caller the SRID if the input has one. */
    public static byte[] parseAny(byte[] utf8, IntConsumer onSrid) {
        return StoredForm.orient(parseAsWritten(utf8, onSrid, ExtraOrdinates.IGNORED));
    }

    /** The same with its rings unchecked and as they run. It also tells of each Z and M. */
    public static byte[] parseAsWritten(byte[] utf8, IntConsumer onSrid, ExtraOrdinates extra) {
        return new WktParser(utf8, extra).whole(SpatialType.ANYGEOMETRY, onSrid);
    }

    public static byte[] parse(String text, SpatialType type) {
        return parse(text.getBytes(UTF_8), type);
    }

    private byte[] whole(SpatialType type, IntConsumer onSrid) {
        if (type.isAny() && (in.peek() == '0' || (in.accept('\\') && in.accept("X")))) {
            return WkbParser.parseAsWritten(in.hex(), onSrid, extra);
        }
        in.rewind();
        if (in.accept("SRID")) {
            onSrid.accept(srid());
        }
        Kind kind = shape(0);
        if (!in.atEnd()) {
            throw in.malformed("there is text after the shape");
        }
        byte[] wkb = out.toBytes();
        in.rewind();
        if (!type.isAny() && kind != type.kind()) {
            throw in.error("Wrong WKT type", "expected a " + type.kind() + " but found a " + kind);
        }
        if (!type.isAny() && StoredForm.hasEmptyPoint(wkb)) {
            throw in.malformed(StoredForm.emptyPointRefusal(type));
        }
        return wkb;
    }

    private int srid() {
        in.expect('=');
        double srid = in.number();
        if (srid != (int) srid) {
            throw in.malformed("an SRID is a whole number");
        }
        in.expect(';');
        return (int) srid;
    }

    private Kind shape(int depth) {
        Kind kind = keyword();
        if (in.accept("ZM")) {
            dimensions = 4;
            thirdIsM = false;
        } else {
            thirdIsM = in.accept("M");
            dimensions = thirdIsM || in.accept("Z") ? 3 : UNKNOWN;
        }
        body(kind, depth);
        return kind;
    }

    private Kind keyword() {
        for (Kind kind : KINDS) {
            if (in.accept(kind.name())) {
                return kind;
            }
        }
        if (UNSUPPORTED.stream().anyMatch(in::accept)) {
            throw in.error("Wrong WKT type", "curves and surfaces are not supported");
        }
        throw in.malformed("expected a shape's name, such as POINT");
    }

    private void body(Kind kind, int depth) {
        Wkb.checkDepth(depth);
        out.header(kind);
        if (in.accept("EMPTY")) {
            if (kind == Kind.POINT) {
                out.noVertex();
            } else {
                out.count(0);
            }
        } else if (kind == Kind.POINT) {
            in.expect('(');
            vertex();
            close();
        } else if (kind == Kind.LINESTRING) {
            if (path() < 2) {
                throw in.malformed("a linestring needs at least 2 points");
            }
        } else {
            members(kind, depth);
        }
    }

    private void members(Kind kind, int depth) {
        in.expect('(');
        int slot = out.reserveCount();
        int count = 0;
        do {
            member(kind, depth + 1);
            count++;
        } while (in.accept(','));
        close();
        out.fillCount(slot, count);
    }

    private void member(Kind parent, int depth) {
        if (parent == Kind.POLYGON) {
            if (in.accept("EMPTY")) {
                throw in.error("Invalid polygon ring", "a ring cannot be empty");
            }
            path();
        } else if (parent == Kind.GEOMETRYCOLLECTION) {
            shape(depth);
        } else if (parent == Kind.MULTIPOINT && in.atNumber()) {
            Wkb.checkDepth(depth);
            out.header(Kind.POINT);
            vertex();
        } else {
            body(parent.single(), depth);
        }
    }

    private int path() {
        in.expect('(');
        int slot = out.reserveCount();
        int count = 0;
        do {
            vertex();
            count++;
        } while (in.accept(','));
        close();
        out.fillCount(slot, count);
        return count;
    }

    private void vertex() {
        double x = in.number();
        if (in.peek() == ',') {
            throw in.malformed("x and y are separated by a space, and decimals by a point, not by a decimal comma");
        }
        out.vertex(x, in.number());
        int count = 2;
        for (; count < 4 && in.peek() != ',' && in.peek() != ')' && !in.atEnd(); count++) {
            // JTS and GEOS write NaN for a Z that is missing.
            double value = in.accept("NAN") ? Double.NaN : in.number();
            if (count == 2 && !thirdIsM) {
                extra.z().accept(value);
            } else {
                extra.m().accept(value);
            }
        }
        if (dimensions != UNKNOWN && count != dimensions) {
            throw in.malformed("expected " + dimensions + " numbers in each point but found " + count);
        }
        dimensions = count;
    }

    private void close() {
        if (!in.accept(')')) {
            throw in.malformed(in.peek() == ',' ? "expected ')'; is this a decimal comma?" : "expected ')'");
        }
    }
}
