package io.loxo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.loxo.declare.Declaration;
import io.loxo.declare.SqlFunction;
import io.loxo.functions.Catalog;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: spark-ext, udfs, geo-udt. */
class ArchitectureTest {
    @Test
    void noModuleUsesOneAboveIt() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packagesOf("udfs", "spark-ext"))
                .check(classesOf("geo-udt"));
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packagesOf("spark-ext"))
                .check(classesOf("udfs"));
    }

    @Test
    void functionsKnowNothingOfSpark() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..", "io.loxo.types", "io.loxo.kryo")
                .check(classesOf("udfs"));
    }

    @Test
    void everyFunctionIsDeclaredInTheClassOfItsHeading() {
        com.tngtech.archunit.lang.syntax.ArchRuleDefinition.members()
                .that()
                .areAnnotatedWith(SqlFunction.class)
                .should()
                .beDeclaredInClassesThat()
                .resideInAPackage("io.loxo.functions")
                .check(classesOf("udfs", "spark-ext"));
        assertThat(Catalog.spatial().stream()
                        .collect(Collectors.groupingBy(
                                Declaration::group,
                                Collectors.flatMapping(
                                        function -> function.signatures().stream()
                                                .map(signature ->
                                                        signature.method().getDeclaringClass()),
                                        Collectors.toSet()))))
                .allSatisfy(
                        (heading, classes) -> assertThat(classes).as(heading).hasSize(1));
    }

    /** Elsewhere a file may name Scala's types only if it extends a class of Spark's, whose methods take them. */
    @Test
    void scalaStaysInInterop() throws IOException {
        try (Stream<Path> files = Files.walk(Spark.ROOT.resolve("spark-ext/src/main/java"))) {
            assertThat(files.filter(file ->
                            Files.isRegularFile(file) && !file.getParent().endsWith("interop")))
                    .allSatisfy(file -> assertThat(Files.readString(file))
                            .as(file.toString())
                            .matches(source -> !source.contains(" scala.")
                                    || source.matches(
                                            "(?s).*\\npublic [\\w ]*(class|record) [^{]*(extends|implements) .*")));
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.loxo.(**)").should().beFreeOfCycles().check(classesOf("geo-udt", "udfs", "spark-ext"));
    }

    @Test
    void theJarHoldsOnlyLoxoAndWhatCannotBeRenamed() throws IOException {
        try (ZipFile jar =
                new ZipFile(Spark.ROOT.resolve("spark-ext/target/loxo.jar").toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("io/loxo/LoxoExtensions.class")
                    .allMatch(name -> name.startsWith("io/loxo/")
                            || name.startsWith("org/locationtech/jts/")
                            || name.startsWith("com/uber/h3core/")
                            || name.startsWith("org/sqlite/"));
            assertThat(Files.size(Path.of(jar.getName()))).isLessThan(20_000_000);
        }
    }

    private static JavaClasses classesOf(String... modules) {
        return new ClassFileImporter()
                .importPaths(Arrays.stream(modules)
                        .map(module -> Spark.ROOT.resolve(module + "/target/classes"))
                        .toList());
    }

    private static String[] packagesOf(String... modules) {
        return classesOf(modules).stream()
                .map(type -> type.getPackageName())
                .distinct()
                .toArray(String[]::new);
    }
}
