package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Type;
import org.junit.jupiter.api.Test;

/**
 * The jar is compiled against the oldest Spark, and Spark's internal methods change from line to line. A call that no
 * longer links would fail only when it is reached, so this looks up every method that the jar calls.
 */
class LinkageTest {
    /** The tags of the constant pool's entries for a class's method and an interface's. */
    private static final Set<Integer> METHOD_TAGS = Set.of(10, 11);

    @Test
    void everyMethodThatTheJarCallsIsInThisSpark() throws IOException, ClassNotFoundException {
        Set<String> called = new TreeSet<>();
        Set<String> missing = new TreeSet<>();
        try (ZipFile jar = new ZipFile(System.getProperty("loxo.root") + "/spark-ext/target/loxo.jar")) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().matches("io/loxo/(?!shaded/).*\\.class")) {
                    check(new ClassReader(jar.getInputStream(entry)), called, missing);
                }
            }
        }
        assertThat(called).hasSizeGreaterThan(1000);
        assertThat(missing).isEmpty();
    }

    private static void check(ClassReader file, Set<String> called, Set<String> missing) throws ClassNotFoundException {
        char[] buffer = new char[file.getMaxStringLength()];
        for (int item = 1; item < file.getItemCount(); item++) {
            int at = file.getItem(item);
            if (at == 0 || !METHOD_TAGS.contains(file.readByte(at - 1))) {
                continue;
            }
            String owner = file.readClass(at, buffer).replace('/', '.');
            int nameAndType = file.getItem(file.readUnsignedShort(at + 2));
            String method = file.readUTF8(nameAndType, buffer) + file.readUTF8(nameAndType + 2, buffer);
            // JLine, on which Prompt builds, comes with Spark's distributions and not with the tests' libraries.
            if (!owner.matches("(java|org\\.jline|io\\.loxo\\.shell\\.Prompt|\\[).*")
                    && called.add(owner + "." + method)
                    && methods(Class.forName(owner, false, LinkageTest.class.getClassLoader()))
                            .noneMatch(method::equals)) {
                missing.add(owner + "." + method + " in " + file.getClassName());
            }
        }
    }

    private static Stream<String> methods(Class<?> type) {
        return Stream.concat(
                Arrays.stream(type.getDeclaredConstructors()).map(own -> "<init>" + Type.getConstructorDescriptor(own)),
                inherited(type));
    }

    private static Stream<String> inherited(Class<?> type) {
        Class<?> parent = type.isInterface() ? Object.class : type.getSuperclass();
        return Stream.concat(
                Arrays.stream(type.getDeclaredMethods()).map(own -> own.getName() + Type.getMethodDescriptor(own)),
                Stream.concat(Stream.ofNullable(parent), Arrays.stream(type.getInterfaces()))
                        .flatMap(LinkageTest::inherited));
    }
}
