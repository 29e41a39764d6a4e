package io.loxo.features;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.shape.LoxoException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes of a Shapefile: a dBASE table of fixed-width text. */
public final class Dbf implements Closeable {
    /** A column. The type is dBASE's letter: C for text, N or F for a number, D for a date, L for a truth value. */
    public record Field(String name, char type, int width, int decimals) {}

    private static final int HEADER = 32;
    private static final int DESCRIPTOR = 32;
    private static final int NAME = 11;
    private static final byte END_OF_FIELDS = 0x0D;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** The code pages of dBASE's language drivers. 87 means "the system's", and says nothing. */
    private static final Map<Integer, String> DRIVERS = Map.ofEntries(
            Map.entry(1, "437"),
            Map.entry(2, "850"),
            Map.entry(3, "1252"),
            Map.entry(19, "932"),
            Map.entry(38, "866"),
            Map.entry(77, "936"),
            Map.entry(78, "949"),
            Map.entry(79, "950"),
            Map.entry(80, "874"),
            Map.entry(100, "852"),
            Map.entry(101, "866"),
            Map.entry(200, "1250"),
            Map.entry(201, "1251"),
            Map.entry(202, "1254"),
            Map.entry(203, "1253"),
            Map.entry(204, "1257"));

    private final InputStream in;
    private final @Nullable Charset charset;
    private final long count;
    private final byte[] row;
    private final List<Field> fields = new ArrayList<>();

    Dbf(InputStream in, @Nullable Charset given) throws IOException {
        this.in = in;
        ByteBuffer header = Shapefile.read(in, HEADER, ".dbf");
        count = Integer.toUnsignedLong(header.getInt(4));
        row = new byte[Short.toUnsignedInt(header.getShort(10))];
        String driver = DRIVERS.get(Byte.toUnsignedInt(header.get(29)));
        charset = given != null || driver == null ? given : charset(driver);
        byte[] descriptors = Shapefile.read(in, Short.toUnsignedInt(header.getShort(8)) - HEADER, ".dbf")
                .array();
        for (int at = 0; at + DESCRIPTOR <= descriptors.length && descriptors[at] != END_OF_FIELDS; at += DESCRIPTOR) {
            fields.add(field(descriptors, at));
        }
        if (1 + fields.stream().mapToInt(Field::width).sum() > row.length) {
            throw Shapefile.malformed("the fields of the .dbf are wider than its records");
        }
    }

    /** From the text of a .cpg: a name, or the number of a code page. */
    public static Charset charset(String given) {
        String name = given.replace("\uFEFF", "").trim().replaceFirst("(?i)^(ANSI|OEM)\\s*", "");
        try {
            if (name.matches("8859-?\\d+")) {
                return Charset.forName("ISO-8859-" + name.substring(4).replace("-", ""));
            }
            return name.equals("65001")
                    ? UTF_8
                    : Charset.forName(
                            name.matches("874|9\\d\\d|125\\d")
                                    ? "windows-" + name
                                    : name.matches("\\d+") ? "cp" + name : name);
        } catch (IllegalArgumentException unknown) {
            throw new LoxoException(
                    "Unknown encoding", "'" + name + "'. Give the option encoding, such as 'UTF-8' or 'windows-1250'");
        }
    }

    public List<Field> fields() {
        return fields;
    }

    long count() {
        return count;
    }

    /** Moves to the next record, and says whether it is still in use. */
    boolean advance() throws IOException {
        if (in.readNBytes(row, 0, row.length) < row.length) {
            throw Shapefile.malformed("the .dbf ends too soon");
        }
        return row[0] != '*';
    }

    ObjectNode values() {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        int at = 1;
        for (Field field : fields) {
            String text = text(row, at, field.width);
            at += field.width;
            if (field.type == 'C') {
                values.put(field.name, text.isEmpty() ? null : text);
            } else {
                values.put(field.name, scalar(field.type, text.strip()));
            }
        }
        return values;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** As text that a cast takes. Stars, zeros and a question mark are how writers spell NULL. */
    private static @Nullable String scalar(char type, String text) {
        if (text.isEmpty()
                || text.startsWith("*")
                || text.equals("?")
                || (type == 'D' && text.replace("0", "").isEmpty())) {
            return null;
        }
        if (type == 'D' && text.length() == "yyyymmdd".length()) {
            return text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6);
        }
        return text.replace(',', '.');
    }

    private Field field(byte[] descriptors, int at) {
        String name = text(descriptors, at, NAME);
        char type = (char) descriptors[at + NAME];
        if ("CNFDL".indexOf(type) < 0) {
            throw Shapefile.malformed(
                    "the field " + name + " has the dBASE type '" + type + "', which Shapefiles do not have");
        }
        // Names are cut to ten letters, so two may be the same.
        boolean taken = fields.stream().anyMatch(field -> field.name.equals(name));
        return new Field(
                taken ? name + "__" + (fields.size() + 1) : name,
                type,
                Byte.toUnsignedInt(descriptors[at + 16]),
                Byte.toUnsignedInt(descriptors[at + 17]));
    }

    private String text(byte[] bytes, int at, int width) {
        int length = 0;
        while (length < width && bytes[at + length] != 0) {
            length++;
        }
        String text = new String(bytes, at, length, charset == null ? UTF_8 : charset).stripTrailing();
        // A writer may cut the last letter in half to fit the field.
        int damage = text.indexOf('\uFFFD');
        if (damage < 0 || (charset != null && length == width && damage == text.length() - 1)) {
            return text;
        }
        if (charset != null) {
            throw new LoxoException(
                    "Wrong encoding", "'" + text + "' is not " + charset + ". Give the option encoding");
        }
        return new String(bytes, at, length, WESTERN).stripTrailing();
    }
}
