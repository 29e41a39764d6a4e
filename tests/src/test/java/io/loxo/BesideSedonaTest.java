package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.loxo.source.FormatNames;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sedona's jar holds an older H3, and formats with the names of Loxo's. Small stand-ins spare the download of it. */
class BesideSedonaTest {
    /** Another jar's format. */
    public static final class OtherGeoJson implements DataSourceRegister {
        @Override
        public String shortName() {
            return "geojson";
        }
    }

    @Test
    void loxoUsesNothingThatTheOldestH3Lacks() throws IOException {
        Set<String> old;
        try (JarFile jar = new JarFile(Spark.ROOT.resolve("tests/target/oldest-h3.jar").toFile())) {
            old = new ClassFileImporter().importJar(jar).stream()
                    .flatMap(type -> type.getMembers().stream())
                    .map(member -> member.getFullName())
                    .collect(Collectors.toSet());
        }
        assertThat(new ClassFileImporter()
                        .importPackages("io.loxo.cells")
                        .stream()
                        .filter(type -> !type.getName().contains("Test"))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .map(JavaAccess::getTarget)
                        .map(target -> target.getFullName())
                        .filter(name -> name.startsWith("com.uber."))
                        .toList())
                .isNotEmpty()
                .isSubsetOf(old);
    }

    @Test
    void withPrefixOnlyBothJarsKeepTheirFormats(@TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("jar/META-INF/services"));
        Files.writeString(services.resolve(DataSourceRegister.class.getName()), OtherGeoJson.class.getName());
        SparkSession spark = Spark.session();
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        SparkEnv.get().conf().set("spark.loxo.prefixOnly", "true");
        try (URLClassLoader both =
                new URLClassLoader(new URL[] {folder.resolve("jar").toUri().toURL()}, own)) {
            thread.setContextClassLoader(both);
            assertThat(DataSource.lookupDataSource("geojson", spark.sessionState().conf()))
                    .isEqualTo(OtherGeoJson.class);
            assertThat(FormatNames.registered("gpx")).isEqualTo("gpx");

            String file = folder.resolve("a.geojson").toString();
            spark.sql("SELECT gpoint '(3 4)' AS geometry").write().format("onefile").save(file);
            assertThat(Spark.shown(spark.read().format("loxo_geojson").load(file)))
                    .containsExactly("POINT(3 4)");
        } finally {
            thread.setContextClassLoader(own);
            SparkEnv.get().conf().remove("spark.loxo.prefixOnly");
        }
    }
}
