package io.loxo.files.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import io.loxo.files.Spool;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a .dbf in UTF-8. The values wait on disk, since each field is as wide as its longest. */
final class DbfWriter implements Closeable {
    private static final int MOST_FIELDS = 255;
    private static final int MOST_NAME_BYTES = 10;
    private static final int MOST_TEXT_BYTES = 254;
    private static final int DESCRIPTOR = 32;
    /** The longest text of a double. */
    private static final int DOUBLE_WIDTH = 24;

    private static final int WHOLE_WIDTH = 18;
    private static final int DECIMALS = 15;

    private final List<Field> fields;
    private final Set<String> warnings;
    private final int[] widths;
    private final Spool spool;
    private int count;

    /** A table needs a field, so one that has none gets the rows' numbers. */
    DbfWriter(Path folder, List<Field> given, Set<String> warnings) throws IOException {
        if (given.size() > MOST_FIELDS) {
            throw ShapefileWriter.tooMuch("it holds " + MOST_FIELDS + " fields, and there are " + given.size());
        }
        this.fields = given.isEmpty() ? List.of(new Field("FID", ColumnType.INT32)) : given;
        this.warnings = warnings;
        // Readers tell the size of a whole number by its width.
        widths = fields.stream()
                .mapToInt(field -> switch (field.type()) {
                    case INT8, INT16, INT32 -> 9;
                    case INT64 -> WHOLE_WIDTH;
                    case FLOAT32, FLOAT64 -> DOUBLE_WIDTH;
                    case DATE -> "yyyymmdd".length();
                    default -> 1;
                })
                .toArray();
        fields.stream()
                .filter(field -> letter(field) == 'C' && field.type() != ColumnType.TEXT)
                .forEach(field ->
                        warnings.add(field.name() + " is written as text, since a Shapefile has no such type"));
        spool = new Spool(folder);
    }

    void write(List<@Nullable Object> values) throws IOException {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            byte[] text = spell(field, values.isEmpty() ? (Object) count : values.get(i))
                    .getBytes(UTF_8);
            int most = letter(field) == 'D' ? widths[i] : MOST_TEXT_BYTES;
            if (text.length > most) {
                throw ShapefileWriter.tooMuch(
                        "a value of " + field.name() + " has " + text.length + " bytes, and a field holds " + most);
            }
            if (field.type() == ColumnType.INT64 && text.length > WHOLE_WIDTH) {
                warnings.add("GDAL and QGIS will round the numbers in " + field.name()
                        + ", since they take a field of over " + WHOLE_WIDTH + " digits for a double");
            }
            widths[i] = Math.max(widths[i], text.length);
            record.write(text.length);
            record.writeBytes(text);
        }
        spool.add(record.toByteArray());
        count++;
    }

    void finish(Path file) throws IOException {
        byte[] row = new byte[1 + IntStream.of(widths).sum()];
        ShapefileWriter.checkSize((long) count * row.length + DESCRIPTOR * (fields.size() + 2L), ".dbf");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(header(row.length));
            for (long offset = 0; offset < spool.size(); ) {
                byte[] record = spool.get(offset);
                offset = Spool.after(offset, record);
                Arrays.fill(row, (byte) ' ');
                for (int i = 0, from = 0, to = 1; i < widths.length; to += widths[i++]) {
                    int length = Byte.toUnsignedInt(record[from++]);
                    System.arraycopy(
                            record, from, row, letter(fields.get(i)) == 'N' ? to + widths[i] - length : to, length);
                    from += length;
                }
                out.write(row);
            }
            out.write(0x1A);
        }
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }

    private byte[] header(int rowBytes) {
        byte[] header = new byte[DESCRIPTOR * (fields.size() + 1) + 1];
        ByteBuffer out = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        out.put(new byte[] {
                    3, (byte) (today.getYear() - 1900), (byte) today.getMonthValue(), (byte) today.getDayOfMonth()
                })
                .putInt(count)
                .putShort((short) header.length)
                .putShort((short) rowBytes);
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < fields.size(); i++) {
            int at = DESCRIPTOR * (i + 1);
            boolean hasDecimals = fields.get(i).type().isFloat();
            out.put(at, shortName(fields.get(i).name(), taken).getBytes(UTF_8))
                    .put(at + 11, (byte) letter(fields.get(i)))
                    .put(at + 16, (byte) widths[i])
                    .put(at + 17, (byte) (hasDecimals ? DECIMALS : 0));
        }
        header[header.length - 1] = 0x0D;
        return header;
    }

    private String shortName(String name, Set<String> taken) {
        String stem = name;
        for (int number = 1; ; number++) {
            String suffix = number == 1 ? "" : "_" + number;
            while ((stem + suffix).getBytes(UTF_8).length > MOST_NAME_BYTES) {
                stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
            }
            String fitted = stem + suffix;
            if (fitted.equals(name)
                    ? taken.add(fitted)
                    : fields.stream().noneMatch(field -> field.name().equalsIgnoreCase(fitted)) && taken.add(fitted)) {
                if (!fitted.equals(name)) {
                    warnings.add(
                            "the column " + name + " is written as " + fitted + ", since a field's name has ten bytes");
                }
                return fitted;
            }
        }
    }

    private String spell(Field field, @Nullable Object value) {
        if (value instanceof Double number) {
            if (!Double.isFinite(number)) {
                warnings.add("NaN and infinity in " + field.name() + " are written as NULL");
                return "";
            }
            String shortest =
                    field.type() == ColumnType.FLOAT32 ? Float.toString(number.floatValue()) : number.toString();
            String plain = new BigDecimal(shortest).toPlainString();
            return plain.length() <= DOUBLE_WIDTH ? plain : shortest;
        }
        if (value instanceof String text && (text.isEmpty() || text.endsWith(" ") || text.indexOf(0) >= 0)) {
            warnings.add("text in " + field.name()
                    + " loses the blanks at its end and all after a NUL, and empty text reads as NULL");
        }
        if (value instanceof LocalDate date) {
            return date.toString().replaceFirst("-(\\d\\d)-(\\d\\d)$", "$1$2");
        }
        return value == null
                ? (field.type() == ColumnType.BOOL ? "?" : "")
                : value instanceof Boolean truth ? (truth ? "T" : "F") : Field.spell(value);
    }

    private static char letter(Field field) {
        return switch (field.type()) {
            case BOOL -> 'L';
            case INT8, INT16, INT32, INT64, FLOAT32, FLOAT64 -> 'N';
            case DATE -> 'D';
            default -> 'C';
        };
    }
}
