package io.loxo.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jars that the shell's settings name. The only repository is a folder that the test makes. */
class JarsTest {
    @TempDir
    Path folder;

    @Test
    void patternsAndPackagesReachTheClassLoader() throws IOException {
        jar(folder.resolve("my jars/plain.jar"), "plain.txt");
        jar(folder.resolve("repository/packaged-1.jar"), "packaged.txt");
        Path settings = Files.writeString(folder.resolve("ivy.xml"), """
                <ivysettings>
                  <settings defaultResolver="folder"/>
                  <resolvers>
                    <filesystem name="folder"><artifact pattern="%s/repository/[artifact]-[revision].[ext]"/></filesystem>
                  </resolvers>
                </ivysettings>
                """.formatted(folder));
        Map<String, String> conf = Map.of(
                "spark.jars",
                folder + "/my jars/*.jar",
                "spark.jars.packages",
                "example:packaged:1",
                "spark.jars.ivy",
                folder + "/ivy",
                "spark.jars.ivySettings",
                settings.toString());
        ClassLoader loader = Jars.loader(Jars.named(conf), conf);
        assertThat(loader.getResource("plain.txt")).isNotNull();
        assertThat(loader.getResource("packaged.txt")).isNotNull();
    }

    @Test
    void aMissingJarIsAnError() {
        Map<String, String> conf = Map.of("spark.jars", folder + "/absent.jar");
        assertThatThrownBy(() -> Jars.loader(Jars.named(conf), conf)).hasMessageContaining("absent.jar");
    }

    private static void jar(Path file, String entry) throws IOException {
        Files.createDirectories(file.getParent());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(entry));
        }
    }
}
