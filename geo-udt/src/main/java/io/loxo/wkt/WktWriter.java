package io.loxo.wkt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.shape.Kind;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.WkbReader;

/** Writes a stored value as WKT, with no space after a keyword or a comma. */
public final class WktWriter {
    /** The decimals of ST_AsText and show(). */
    public static final int DEFAULT_DECIMALS = 6;

    private static final int LONGEST_KEYWORD = 32;

    private final WkbReader in;
    private final DecimalText out;

    private WktWriter(byte[] wkb, long decimals) {
        this.in = new WkbReader(wkb);
        // An ordinate takes 8 bytes as WKB and about 17 as text.
        this.out = new DecimalText(decimals, (int) Math.min(1 << 30, wkb.length * 9L / 4 + LONGEST_KEYWORD));
    }

    /** The text as UTF-8. */
    public static byte[] write(byte[] wkb, long decimals) {
        WktWriter writer = new WktWriter(wkb, decimals);
        if (Pings.isTrack(wkb)) {
            writer.track(new Pings(wkb));
        } else {
            writer.shape(writer.in.kind(0), 0);
        }
        return writer.out.toBytes();
    }

    /** Text that reads back as the same bytes. */
    public static String lossless(byte[] wkb) {
        return new String(write(wkb, DecimalText.LOSSLESS), UTF_8);
    }

    private void track(Pings pings) {
        out.append("LINESTRING M");
        for (int i = 0; i < pings.size(); i++) {
            out.append(i == 0 ? '(' : ',')
                    .append(pings.lon(i))
                    .append(' ')
                    .append(pings.lat(i))
                    .append(' ')
                    .append(pings.seconds(i));
        }
        out.append(')');
    }

    private void shape(Kind kind, int depth) {
        out.append(kind.name());
        body(kind, depth, " EMPTY");
    }

    private void body(Kind kind, int depth, String empty) {
        if (kind == Kind.POINT || kind == Kind.LINESTRING) {
            path(kind == Kind.POINT ? in.point() : in.path(), empty);
            return;
        }
        int count = in.count();
        for (int i = 0; i < count; i++) {
            out.append(i == 0 ? '(' : ',');
            if (kind == Kind.POLYGON) {
                path(in.path(), "EMPTY");
            } else if (kind == Kind.GEOMETRYCOLLECTION) {
                shape(in.kind(depth + 1), depth + 1);
            } else {
                body(in.partKind(kind, depth + 1), depth + 1, "EMPTY");
            }
        }
        out.append(count == 0 ? empty : ")");
    }

    private void path(Vertices path, String empty) {
        for (int i = 0; i < path.size(); i++) {
            out.append(i == 0 ? '(' : ',').append(path.x(i)).append(' ').append(path.y(i));
        }
        out.append(path.size() == 0 ? empty : ")");
    }
}
