package io.loxo.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.bench.Caller;
import io.loxo.declare.Parameter;
import io.loxo.declare.Signature;
import io.loxo.functions.AffineFunctions;
import io.loxo.planar.jts.Failure;
import io.loxo.wkb.Wkb;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A call on bytes that no constructor has checked: the signature, the size of the first shape, the numbers, and two shapes. */
final class FunctionInput implements Caller.Source {
    private static final int NUMBER_BYTES = 4;
    private static final int HEAD = 2 * Short.BYTES + NUMBER_BYTES;
    private static final double[] NUMBERS = {
        1, 0, -1, 0.5, 2, 8, 100, -100, 1e-9, 1e-300, 1e9, 1e300, -1e300, Double.NaN, Double.POSITIVE_INFINITY
    };

    private final byte[] input;
    private int numbers;
    private int shapes;

    private FunctionInput(byte[] input) {
        this.input = input;
    }

    /** In SQL every exception of a function becomes Loxo's. Reading past an array's end is a finding all the same. */
    static void call(byte[] input) throws Exception {
        if (input.length < HEAD) {
            return;
        }
        Throwable thrown = Caller.call(signature(input), new FunctionInput(input));
        if (thrown instanceof Error fatal) {
            throw fatal;
        }
        if (thrown instanceof RuntimeException known) {
            boolean outOfBounds =
                    known instanceof IndexOutOfBoundsException || known instanceof NegativeArraySizeException;
            throw outOfBounds && Fuzz.isLoxos(known)
                    ? known
                    : Failure.in(signature(input).name(), known);
        }
    }

    static Signature signature(byte[] input) {
        return Caller.SIGNATURES.get(Short.toUnsignedInt(ByteBuffer.wrap(input).getShort()) % Caller.SIGNATURES.size());
    }

    /** For each signature that starts with a shape, the calls on these shapes whose kinds it takes. */
    static Stream<byte[]> seeds(List<byte[]> shapes) {
        return IntStream.range(0, Caller.SIGNATURES.size()).boxed().flatMap(i -> {
            List<Parameter> parameters = Caller.SIGNATURES.get(i).fixed().stream()
                    .filter(parameter -> !parameter.shapes().isEmpty())
                    .toList();
            return parameters.isEmpty()
                    ? Stream.empty()
                    : taken(parameters.get(0), shapes)
                            // ST_SetSRID refuses to label what seems to be degrees with a grid.
                            .map(first -> Caller.SIGNATURES
                                            .get(i)
                                            .text()
                                            .startsWith("ST_SetSRID(g: anygeography, srid: grid)")
                                    ? AffineFunctions.affine(first, 1, 0, 0, 1, 500_000, 0)
                                    : first)
                            .map(first -> seed(
                                    i,
                                    first,
                                    parameters.size() == 1
                                                    || taken(parameters.get(1), List.of(first))
                                                                    .count()
                                                            == 1
                                            ? AffineFunctions.affine(first, 1, 0, 0, 1, 0.3, 0.1)
                                            : taken(parameters.get(1), shapes)
                                                    .findFirst()
                                                    .orElseThrow()));
        });
    }

    private static Stream<byte[]> taken(Parameter parameter, List<byte[]> shapes) {
        return shapes.stream()
                .filter(wkb -> parameter.shapes().stream().anyMatch(type -> type.kind() == Wkb.kind(wkb)));
    }

    private static byte[] seed(int signature, byte[] first, byte[] second) {
        return ByteBuffer.allocate(HEAD + first.length + second.length)
                .putShort((short) signature)
                .putShort((short) first.length)
                // Every number is 1, or else 8 where so few would be refused.
                .putInt(Caller.SIGNATURES.get(signature).text().contains("max_vertices") ? 0x05050505 : 0)
                .put(first)
                .put(second)
                .array();
    }

    @Override
    public byte[] shape(Parameter parameter) {
        int middle = Math.min(
                input.length, HEAD + Short.toUnsignedInt(ByteBuffer.wrap(input).getShort(Short.BYTES)));
        return shapes++ % 2 == 0
                ? Arrays.copyOfRange(input, HEAD, middle)
                : Arrays.copyOfRange(input, middle, input.length);
    }

    @Override
    public double number(Parameter parameter) {
        double number =
                NUMBERS[Byte.toUnsignedInt(input[HEAD - NUMBER_BYTES + numbers++ % NUMBER_BYTES]) % NUMBERS.length];
        // Millions of cells are allowed, and would pass for a hang.
        return (number == 8 && parameter.name().equals("resolution")) ? 0 : number;
    }

    @Override
    public String text(Parameter parameter) {
        return switch (parameter.name()) {
            case "pattern" -> "T********";
            case "style" -> "endcap=flat join=mitre";
            default -> parameter.name().endsWith("crs") ? "EPSG:3035" : new String(shape(parameter), UTF_8);
        };
    }
}
