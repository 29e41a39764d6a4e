package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.loxo.source.FormatNames;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sedona's jar holds older versions of H3 and SQLite, which Loxo cannot rename, and formats with the names of Loxo's.
 * Small stand-ins spare the download of that jar.
 */
class BesideSedonaTest {
    /** Another jar's format. */
    public static final class OtherGeoJson implements DataSourceRegister {
        @Override
        public String shortName() {
            return "geojson";
        }
    }

    @ParameterizedTest
    @CsvSource({"oldest-h3.jar, com.uber., io.loxo.cells", "oldest-sqlite.jar, org.sqlite., io.loxo.files.geopackage"})
    void loxoUsesNothingThatSedonasVersionLacks(String file, String library, String user) throws IOException {
        Set<String> old;
        try (JarFile jar =
                new JarFile(Spark.ROOT.resolve("tests/target/" + file).toFile())) {
            old = new ClassFileImporter()
                    .importJar(jar).stream()
                            .flatMap(type -> type.getMembers().stream())
                            .map(JavaMember::getFullName)
                            .collect(Collectors.toSet());
        }
        List<String> used = new ClassFileImporter()
                .importPackages(user).stream()
                        .filter(type -> !type.getName().contains("Test"))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .flatMap(access -> access.getTarget().resolveMember().stream())
                        .map(JavaMember::getFullName)
                        .filter(name -> name.startsWith(library))
                        .toList();
        assertThat(used).isNotEmpty().filteredOn(name -> !old.contains(name)).isEmpty();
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
            assertThat(DataSource.lookupDataSource(
                            "geojson", spark.sessionState().conf()))
                    .isEqualTo(OtherGeoJson.class);
            assertThat(FormatNames.registered("gpx")).isEqualTo("gpx");

            String file = folder.resolve("a.geojson").toString();
            spark.sql("SELECT gpoint '(3 4)' AS geometry")
                    .write()
                    .format("onefile")
                    .save(file);
            assertThat(Spark.shown(spark.read().format("loxo_geojson").load(file)))
                    .containsExactly("POINT(3 4)");
        } finally {
            thread.setContextClassLoader(own);
            SparkEnv.get().conf().remove("spark.loxo.prefixOnly");
        }
    }
}
