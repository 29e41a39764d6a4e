package io.loxo.source;

import static java.util.Objects.requireNonNull;

import io.loxo.features.Bytes;
import io.loxo.features.Feature;
import io.loxo.features.FeatureReader;
import io.loxo.features.Shapefile;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The one layer of a .shp, or those of a .zip, one after another. */
final class ShapefileLayers implements FeatureReader {
    private static final String SHP = "shp";

    private final ReadOptions options;
    private final Function<String, @Nullable Bytes> files;
    private final Iterator<String> names;
    private final @Nullable ZipFile zip;
    private @Nullable Shapefile layer;
    private String name = "";

    ShapefileLayers(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        this.options = options;
        if (!isZip(file)) {
            zip = null;
            names = List.of(file.getName()).iterator();
            files = wanted -> sibling(file, wanted, hadoop);
            return;
        }
        ZipFile archive = copy(file, hadoop);
        Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        archive.stream().forEach(entry -> entries.put(entry.getName(), entry));
        zip = archive;
        names = entries.keySet().stream()
                .filter(entry -> isLayer(entry.substring(entry.lastIndexOf('/') + 1), options))
                .iterator();
        files = wanted -> !entries.containsKey(wanted)
                ? null
                : offset -> {
                    InputStream in = archive.getInputStream(entries.get(wanted));
                    in.skipNBytes(offset);
                    return in;
                };
        if (!names.hasNext()) {
            close();
            throw new LoxoException(
                    "No Shapefile",
                    "the archive holds no " + Objects.toString(options.get(FileOption.LAYER), "") + ".shp");
        }
    }

    static boolean isZip(Path file) {
        return file.getName().toLowerCase(Locale.ROOT).endsWith(".zip");
    }

    /** The files that start with "._" are macOS's notes about the real ones. */
    static boolean isLayer(String name, ReadOptions options) {
        String layer = options.get(FileOption.LAYER);
        return name.matches("(?is)(?!\\._)" + (layer == null ? ".*" : Pattern.quote(layer)) + "\\." + SHP);
    }

    @Nullable
    Shapefile nextLayer() throws IOException {
        if (layer != null) {
            layer.close();
            layer = null;
        }
        if (names.hasNext()) {
            name = names.next();
            String stem = name.substring(0, name.length() - SHP.length());
            layer = new Shapefile(
                    extension -> files.apply(extension.equals(SHP) ? name : stem + extension),
                    options.charset(),
                    options.crs());
        }
        return layer;
    }

    @Override
    public @Nullable Feature next() throws IOException {
        for (Shapefile open = layer == null ? nextLayer() : layer; open != null; open = nextLayer()) {
            Feature feature = open.next();
            if (feature != null) {
                return feature;
            }
        }
        return null;
    }

    @Override
    public String place() {
        return requireNonNull(layer).place() + (zip == null ? "" : " in " + name);
    }

    @Override
    public void close() throws IOException {
        try (zip;
                Shapefile open = layer) {
            layer = null;
        }
    }

    /** A ZIP's index is at its end, so it is read from a local copy, which goes when it is closed. */
    private static ZipFile copy(Path file, Configuration hadoop) throws IOException {
        java.nio.file.Path copy = Files.createTempFile("loxo", ".zip");
        try (InputStream in = file.getFileSystem(hadoop).open(file)) {
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, Charset.forName("IBM437"));
        } catch (IOException failure) {
            Files.deleteIfExists(copy);
            throw failure;
        }
    }

    /** In any letter case. The folder is listed only when the plain name is not there. */
    private static @Nullable Bytes sibling(Path file, String name, Configuration hadoop) {
        try {
            FileSystem system = file.getFileSystem(hadoop);
            Path plain = new Path(file.getParent(), new Path(null, null, "./" + name));
            return system.exists(plain)
                    ? HadoopFiles.bytes(plain, hadoop)
                    : Arrays.stream(system.listStatus(
                                    file.getParent(), other -> other.getName().equalsIgnoreCase(name)))
                            .map(found -> HadoopFiles.bytes(found.getPath(), hadoop))
                            .findFirst()
                            .orElse(null);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
