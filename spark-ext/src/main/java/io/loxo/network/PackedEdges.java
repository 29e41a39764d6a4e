package io.loxo.network;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.loxo.roads.Network;
import io.loxo.shape.Kind;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The form in which a network is broadcast: blocks of variable-length integers, which lose no digit. Neighbouring rows of a
 * table tend to be alike, so most fields are stored as their difference from the one before. A line whose degrees have at
 * most seven decimals, as OpenStreetMap's do, is stored in those units. Any other is stored as the bits of its doubles.
 */
final class PackedEdges {
    /** A block of this size is no humongous object for the garbage collector. */
    private static final int BLOCK_BYTES = 256 << 10;

    private static final double UNITS_IN_A_DEGREE = 1e7;

    /** How a line is stored. A shape that is not one line stays WKB, so that the builder can say what is wrong with it. */
    private enum Form {
        DECIMALS,
        BITS,
        WKB
    }

    private static final Form[] FORMS = Form.values();

    private final Series ids = new Series();
    private final Series nodes = new Series();
    private final Series lons = new Series();
    private final Series lats = new Series();

    /** Numbers that are each written as their difference from the last. */
    private static final class Series {
        private long last;

        void write(Output out, long value) {
            out.writeVarLong(value - last, false);
            last = value;
        }

        long read(Input in) {
            last += in.readVarLong(false);
            return last;
        }
    }

    private PackedEdges() {}

    static void pack(Iterator<Edge> edges, Consumer<byte[]> blocks) {
        while (edges.hasNext()) {
            PackedEdges block = new PackedEdges();
            Output out = new Output(1 << 12, -1);
            while (edges.hasNext() && out.position() < BLOCK_BYTES) {
                block.write(out, edges.next());
            }
            blocks.accept(out.toBytes());
        }
    }

    static Network build(byte[][] blocks) {
        Network.Builder network = new Network.Builder();
        for (byte[] bytes : blocks) {
            PackedEdges block = new PackedEdges();
            for (Input in = new Input(bytes); in.position() < bytes.length; ) {
                Edge edge = block.read(in);
                network.add(
                        edge.id(),
                        edge.line(),
                        edge.fromNode(),
                        edge.toNode(),
                        edge.oneway(),
                        edge.kmh(),
                        edge.noTurnTo());
            }
        }
        return network.build();
    }

    private void write(Output out, Edge edge) {
        ids.write(out, edge.id());
        writeLine(out, edge.line());
        nodes.write(out, edge.fromNode());
        nodes.write(out, edge.toNode());
        out.writeBoolean(edge.oneway());
        // The last bytes of a round number are zero.
        out.writeVarLong(Long.reverseBytes(Double.doubleToLongBits(edge.kmh())), true);
        out.writeVarInt(edge.noTurnTo().length, true);
        for (long banned : edge.noTurnTo()) {
            out.writeVarLong(banned - edge.id(), false);
        }
    }

    private Edge read(Input in) {
        long id = ids.read(in);
        byte[] line = readLine(in);
        long fromNode = nodes.read(in);
        long toNode = nodes.read(in);
        boolean oneway = in.readBoolean();
        double kmh = Double.longBitsToDouble(Long.reverseBytes(in.readVarLong(true)));
        long[] noTurnTo = new long[in.readVarInt(true)];
        for (int i = 0; i < noTurnTo.length; i++) {
            noTurnTo[i] = id + in.readVarLong(false);
        }
        return new Edge(id, line, fromNode, toNode, oneway, kmh, noTurnTo);
    }

    @SuppressWarnings("EnumOrdinal") // the bytes are never stored
    private void writeLine(Output out, byte[] shape) {
        List<byte[]> parts = Wkb.singles(shape);
        if (parts.size() != 1 || Wkb.kind(parts.get(0)) != Kind.LINESTRING) {
            out.writeVarInt(Form.WKB.ordinal(), true);
            out.writeVarInt(shape.length, true);
            out.writeBytes(shape);
            return;
        }
        Vertices line = Wkb.line(parts.get(0));
        Form form = hasFewDecimals(line) ? Form.DECIMALS : Form.BITS;
        out.writeVarInt(form.ordinal(), true);
        out.writeVarInt(line.size(), true);
        for (int i = 0; i < line.size(); i++) {
            lons.write(out, encode(form, line.x(i)));
            lats.write(out, encode(form, line.y(i)));
        }
    }

    private byte[] readLine(Input in) {
        Form form = FORMS[in.readVarInt(true)];
        int size = in.readVarInt(true);
        if (form == Form.WKB) {
            return in.readBytes(size);
        }
        WkbBuilder line = new WkbBuilder(size).header(Kind.LINESTRING).count(size);
        for (int i = 0; i < size; i++) {
            line.vertex(decode(form, lons.read(in)), decode(form, lats.read(in)));
        }
        return line.toBytes();
    }

    private static boolean hasFewDecimals(Vertices line) {
        for (int i = 0; i < line.size(); i++) {
            if (!hasFewDecimals(line.x(i)) || !hasFewDecimals(line.y(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasFewDecimals(double degrees) {
        return Double.compare(decode(Form.DECIMALS, encode(Form.DECIMALS, degrees)), degrees) == 0;
    }

    private static long encode(Form form, double degrees) {
        return form == Form.DECIMALS ? Math.round(degrees * UNITS_IN_A_DEGREE) : Double.doubleToLongBits(degrees);
    }

    private static double decode(Form form, long stored) {
        return form == Form.DECIMALS ? (double) stored / UNITS_IN_A_DEGREE : Double.longBitsToDouble(stored);
    }
}
