package io.loxo.source.osm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.files.osm.Element;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;

/** Writes small PBF files, by fileformat.proto and osmformat.proto. */
public final class PbfFiles {
    /** How a block is stored. */
    public enum Style {
        RAW_AND_PLAIN,
        ZLIB_AND_DENSE
    }

    private final List<String> strings = new ArrayList<>(List.of(""));

    private PbfFiles() {}

    /**
     * An element a line, as {@code n1 LON,LAT key=value}, {@code w1 1,2,3 key=value} or {@code r1 w1@role,n2@role key=value}.
     * In a value, a tilde stands for a space.
     */
    public static List<Element> parse(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(PbfFiles::element)
                .toList();
    }

    /** A file with a block for each few elements. */
    public static byte[] of(List<Element> elements, Style style, int perBlock) {
        List<byte[]> blocks = new ArrayList<>(List.of(header("OsmSchema-V0.6", "DenseNodes")));
        for (int i = 0; i < elements.size(); i += perBlock) {
            byte[] block = new PbfFiles().block(elements.subList(i, Math.min(elements.size(), i + perBlock)), style);
            blocks.add(block("OSMData", style == Style.RAW_AND_PLAIN ? field(1, block) : zlib(block, block.length)));
        }
        return join(blocks.toArray(byte[][]::new));
    }

    static byte[] header(String... features) {
        return block(
                "OSMHeader",
                field(
                        1,
                        join(Stream.of(features)
                                .map(name -> field(4, name.getBytes(UTF_8)))
                                .toArray(byte[][]::new))));
    }

    static byte[] block(String type, byte[] blob) {
        return join(blobHeader(type, blob.length), blob);
    }

    static byte[] blobHeader(String type, long size) {
        byte[] header = join(field(1, type.getBytes(UTF_8)), field(3, size));
        return join(ByteBuffer.allocate(4).putInt(header.length).array(), header);
    }

    static byte[] zlib(byte[] bytes, long statedSize) {
        Deflater deflater = new Deflater();
        deflater.setInput(bytes);
        deflater.finish();
        byte[] packed = new byte[2 * bytes.length + 64];
        int size = deflater.deflate(packed);
        deflater.end();
        return join(field(2, statedSize), field(3, Arrays.copyOf(packed, size)));
    }

    static byte[] field(int number, long value) {
        return varints(LongStream.of(number << 3, value));
    }

    static byte[] field(int number, byte[]... parts) {
        byte[] value = join(parts);
        return join(varints(LongStream.of(number << 3 | 2, value.length)), value);
    }

    static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static Element element(String line) {
        String[] words = line.strip().split(" +", -1);
        long id = Long.parseLong(words[0].substring(1));
        List<String> items = List.of(words[1].split(",", -1));
        Map<String, String> tags = new LinkedHashMap<>();
        Stream.of(words)
                .skip(2)
                .map(tag -> tag.split("=", 2))
                .forEach(tag -> tags.put(tag[0], tag[1].replace('~', ' ')));
        return switch (words[0].charAt(0)) {
            case 'n' -> new Element.Node(id, tags, Double.parseDouble(items.get(0)), Double.parseDouble(items.get(1)));
            case 'w' ->
                new Element.Way(
                        id, tags, items.stream().mapToLong(Long::parseLong).toArray());
            default ->
                new Element.Relation(
                        id,
                        tags,
                        items.stream()
                                .map(item -> item.split("@", 2))
                                .map(item -> new Element.Member(
                                        Element.Kind.values()["nwr".indexOf(item[0].charAt(0))],
                                        Long.parseLong(item[0].substring(1)),
                                        item[1]))
                                .toList());
        };
    }

    private byte[] block(List<Element> elements, Style style) {
        List<byte[]> groups = new ArrayList<>();
        List<Element.Node> dense = new ArrayList<>();
        for (Element element : elements) {
            if (style == Style.ZLIB_AND_DENSE && element instanceof Element.Node node) {
                dense.add(node);
            } else {
                groups.add(field(2, plain(element)));
            }
        }
        byte[] first = dense.isEmpty() ? new byte[0] : field(2, dense(dense));
        byte[] table = field(
                1, strings.stream().map(text -> field(1, text.getBytes(UTF_8))).toArray(byte[][]::new));
        return join(table, first, join(groups.toArray(byte[][]::new)));
    }

    private byte[] dense(List<Element.Node> nodes) {
        LongStream tags = nodes.stream()
                .flatMapToLong(node -> LongStream.concat(
                        node.tags().entrySet().stream()
                                .flatMapToLong(tag -> LongStream.of(index(tag.getKey()), index(tag.getValue()))),
                        LongStream.of(0)));
        return field(
                2,
                field(1, deltas(nodes.stream().mapToLong(Element::id))),
                field(8, deltas(nodes.stream().mapToLong(node -> units(node.lat())))),
                field(9, deltas(nodes.stream().mapToLong(node -> units(node.lon())))),
                field(10, varints(tags)));
    }

    private byte[] plain(Element element) {
        byte[] tags = join(
                field(2, varints(element.tags().keySet().stream().mapToLong(this::index))),
                field(3, varints(element.tags().values().stream().mapToLong(this::index))));
        if (element instanceof Element.Node node) {
            return field(
                    1,
                    field(1, zigzag(node.id())),
                    tags,
                    field(8, zigzag(units(node.lat()))),
                    field(9, zigzag(units(node.lon()))));
        }
        if (element instanceof Element.Way way) {
            return field(3, field(1, way.id()), tags, field(8, deltas(LongStream.of(way.nodes()))));
        }
        List<Element.Member> members = ((Element.Relation) element).members();
        return field(
                4,
                field(1, element.id()),
                tags,
                field(8, varints(members.stream().mapToLong(member -> index(member.role())))),
                field(9, deltas(members.stream().mapToLong(Element.Member::id))),
                field(
                        10,
                        varints(members.stream()
                                .mapToLong(member -> member.kind().ordinal()))));
    }

    private long index(String text) {
        if (!strings.contains(text)) {
            strings.add(text);
        }
        return strings.indexOf(text);
    }

    private static long units(double degrees) {
        return Math.round(degrees * 1e7);
    }

    private static byte[] deltas(LongStream numbers) {
        long[] all = numbers.toArray();
        return varints(LongStream.range(0, all.length)
                .map(i -> zigzag(all[(int) i] - (i == 0 ? 0 : all[(int) i - 1]))));
    }

    private static byte[] varints(LongStream numbers) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (long number : numbers.toArray()) {
            long rest = number;
            for (; rest >>> 7 != 0; rest >>>= 7) {
                out.write((int) rest | 0x80);
            }
            out.write((int) rest);
        }
        return out.toByteArray();
    }
}
