package io.loxo.files.geopackage;

import io.loxo.files.curve.CurvedShape;
import io.loxo.files.curve.Linearizer;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** A shape in a GeoPackage: "GP", a version, flags, the system, a box or none, and then ISO WKB. */
public final class ShapeBlob {
    private static final int HEAD = 8;
    private static final int FLAGS = 3;
    private static final int LITTLE_ENDIAN = 1;
    private static final int HAS_FLAT_BOX = 2;
    private static final int EMPTY = 16;
    private static final int[] BOX_BYTES = {0, 32, 48, 48, 64};

    private ShapeBlob() {}

    /** For a blob that has no arcs, or whose kind is all that matters. */
    public static RawShape read(byte[] blob) {
        return read(blob, Linearizer.ROUGH);
    }

    public static RawShape read(byte[] blob, Linearizer arcs) {
        byte[] wkb = Arrays.copyOfRange(blob, HEAD + boxBytes(blob), blob.length);
        return CurvedShape.mayBeIn(wkb) ? arcs.toLines(CurvedShape.parse(wkb)) : RawShape.parse(wkb);
    }

    /** The box in the head, or else that of the shape. */
    static Envelope box(byte[] blob) {
        if (boxBytes(blob) == 0) {
            byte[] wkb = Arrays.copyOfRange(blob, HEAD, blob.length);
            return Wkb.envelope(Wkb.isPoint(wkb) ? wkb : read(blob).flat());
        }
        ByteBuffer sides = ByteBuffer.wrap(blob)
                .order((blob[FLAGS] & LITTLE_ENDIAN) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .position(HEAD);
        return new Envelope(sides.getDouble(), sides.getDouble(), sides.getDouble(), sides.getDouble());
    }

    private static int boxBytes(byte[] blob) {
        int box = blob.length > HEAD && blob[0] == 'G' && blob[1] == 'P' ? (blob[FLAGS] >> 1) & 7 : BOX_BYTES.length;
        if (box >= BOX_BYTES.length || blob.length <= HEAD + BOX_BYTES[box]) {
            throw new LoxoException("Malformed GeoPackage", "a shape does not start as a GeoPackage's does");
        }
        return BOX_BYTES[box];
    }

    /** A point is its own box. */
    @SuppressWarnings("ByteBufferBackingArray") // it comes from allocate
    public static byte[] write(RawShape shape, Envelope box) {
        byte[] wkb = shape.iso();
        boolean hasBox = !box.isNull() && !Wkb.isPoint(shape.flat());
        ByteBuffer blob = ByteBuffer.allocate(HEAD + BOX_BYTES[hasBox ? 1 : 0] + wkb.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        blob.put(new byte[] {
                    'G', 'P', 0, (byte) (LITTLE_ENDIAN | (hasBox ? HAS_FLAT_BOX : 0) | (box.isNull() ? EMPTY : 0))
                })
                .putInt(shape.srid());
        if (hasBox) {
            blob.putDouble(box.getMinX())
                    .putDouble(box.getMaxX())
                    .putDouble(box.getMinY())
                    .putDouble(box.getMaxY());
        }
        return blob.put(wkb).array();
    }
}
