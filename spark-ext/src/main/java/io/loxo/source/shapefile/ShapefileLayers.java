package io.loxo.source.shapefile;

import static java.util.Objects.requireNonNull;

import io.loxo.files.Bytes;
import io.loxo.files.Feature;
import io.loxo.files.FeatureReader;
import io.loxo.files.shapefile.Shapefile;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LocalFolder;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The one layer of a .shp, or those of a .zip, one after another. */
final class ShapefileLayers implements FeatureReader {
    private static final String SHP = "shp";

    /** Each scan has a configuration of its own, so a folder is listed once for all its layers, and again by the next. */
    private static final Map<Configuration, Map<Path, Map<String, Path>>> LISTINGS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Set<String> omissions = new LinkedHashSet<>();
    private final Map<String, java.nio.file.Path> unpacked = new HashMap<>();
    private final ReadOptions options;
    private final Function<String, @Nullable Bytes> files;
    private final Iterator<String> names;
    private final @Nullable ZipFile zip;
    private final @Nullable LocalFolder folder;
    private @Nullable Shapefile layer;
    private String name = "";

    ShapefileLayers(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        this.options = options;
        folder = isZip(file) ? LocalFolder.create() : null;
        if (folder == null) {
            zip = null;
            names = List.of(file.getName()).iterator();
            files = wanted -> Uncheck.get(() -> sibling(file, wanted, hadoop));
            return;
        }
        ZipFile archive = copy(file, hadoop, folder);
        Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        archive.stream().forEach(entry -> entries.put(entry.getName(), entry));
        zip = archive;
        names = entries.keySet().stream()
                .filter(entry -> isLayer(entry.substring(entry.lastIndexOf('/') + 1), options))
                .iterator();
        files = wanted -> !entries.containsKey(wanted)
                ? null
                : offset -> open(archive, requireNonNull(entries.get(wanted)), offset);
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
            omissions.addAll(layer.omissions());
            layer.close();
            layer = null;
        }
        if (names.hasNext()) {
            name = names.next();
            String stem = name.substring(0, name.length() - SHP.length());
            layer = new Shapefile(
                    extension -> files.apply(extension.equals(SHP) ? name : stem + extension),
                    options.charset(),
                    options.reading(null));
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
    public Set<String> omissions() {
        if (layer != null) {
            omissions.addAll(layer.omissions());
        }
        return omissions;
    }

    @Override
    public String place() {
        return requireNonNull(layer).place() + (zip == null ? "" : " in " + name);
    }

    @Override
    public void close() throws IOException {
        try (folder;
                zip;
                Shapefile open = layer) {
            layer = null;
        }
    }

    /** A packed entry can be read only from its start, so one whose records are out of order is unpacked, once. */
    private InputStream open(ZipFile archive, ZipEntry entry, long offset) throws IOException {
        if (offset == 0) {
            return archive.getInputStream(entry);
        }
        java.nio.file.Path file = unpacked.get(entry.getName());
        if (file == null) {
            file = Files.createTempFile(requireNonNull(folder).path(), "layer", ".shp");
            unpacked.put(entry.getName(), file);
            try (InputStream in = archive.getInputStream(entry)) {
                Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return Channels.newInputStream(Files.newByteChannel(file).position(offset));
    }

    /** A ZIP's index is at its end, so it is read from a local copy, which goes when it is closed. */
    private static ZipFile copy(Path file, Configuration hadoop, LocalFolder folder) throws IOException {
        java.nio.file.Path copy = folder.path().resolve("copy.zip");
        try (InputStream in = file.getFileSystem(hadoop).open(file)) {
            Files.copy(in, copy);
            return new ZipFile(copy.toFile(), Charset.forName("IBM437"));
        } catch (IOException failure) {
            folder.close();
            throw failure;
        }
    }

    /** In any letter case. The folder is listed only when the plain name is not there. */
    private static @Nullable Bytes sibling(Path file, String name, Configuration hadoop) throws IOException {
        FileSystem system = file.getFileSystem(hadoop);
        Path plain = new Path(file.getParent(), new Path(null, null, "./" + name));
        Path found =
                system.exists(plain) ? plain : listing(file.getParent(), hadoop).get(name);
        return found == null ? null : HadoopFiles.bytes(found, hadoop);
    }

    private static Map<String, Path> listing(Path folder, Configuration hadoop) throws IOException {
        Map<Path, Map<String, Path>> known = LISTINGS.computeIfAbsent(hadoop, scan -> new ConcurrentHashMap<>());
        Map<String, Path> files = known.get(folder);
        if (files == null) {
            files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (FileStatus file : folder.getFileSystem(hadoop).listStatus(folder)) {
                files.put(file.getPath().getName(), file.getPath());
            }
            known.put(folder, files);
        }
        return files;
    }
}
