package io.loxo.source;

import io.loxo.crs.Crs;
import io.loxo.files.geopackage.GeoPackageEditor;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The layer that a write means in a GeoPackage that exists. A local file is edited in place. Any other is copied to a
 * local disk, edited there, and must then be replaced by the copy.
 */
final class OneFileLayer implements Closeable {
    private final FileSystem system;
    private final LocalFolder scratch;
    private final java.nio.file.Path file;
    private final String name;
    private final boolean exists;
    private final boolean holdsAttributes;

    /** With no layer given, it is the one that is named as the file is, or else the only one. */
    OneFileLayer(Configuration hadoop, Path target, @Nullable String given, String stem) throws IOException {
        system = target.getFileSystem(hadoop);
        scratch = LocalFolder.create();
        try {
            file = system instanceof LocalFileSystem local
                    ? local.pathToFile(target).toPath()
                    : scratch.copyDatabase(target, hadoop);
            try (GeoPackageEditor editor = new GeoPackageEditor(file)) {
                String found = editor.find(given == null ? stem : given);
                List<String> others = given == null && found == null ? editor.mainLayers() : List.of();
                if (others.size() > 1) {
                    throw Scala.analysisError(target + " has the layers " + others
                            + ". Say which to write with the option layer, or delete the file first.");
                }
                exists = found != null || !others.isEmpty();
                name = found != null ? found : exists ? others.get(0) : given == null ? stem : given;
                holdsAttributes = exists && !editor.hasShapes(name);
            }
        } catch (Exception failure) {
            scratch.close();
            throw failure;
        }
    }

    String name() {
        return name;
    }

    boolean exists() {
        return exists;
    }

    /** Whether it is a table with no shapes. */
    boolean holdsAttributes() {
        return holdsAttributes;
    }

    /**
     * Makes the rows be written in the layer's own system, unless the options name another. False if neither the layer
     * nor the options say which system it is.
     */
    boolean takeSystem(Map<String, String> options) throws IOException {
        String given = options.get(FileOption.CRS.key());
        String own;
        try (GeoPackageEditor editor = new GeoPackageEditor(file)) {
            own = editor.system(name);
            if (own != null) {
                Crs.of(own);
            }
        } catch (LoxoException unknown) {
            if (given == null) {
                throw unknown;
            }
            own = null;
        }
        // As in a read, a definition in the option stands in for a system that Loxo cannot take from the file.
        if (given != null && Crs.of(given).srid() == 0 && (own == null || own.equals(given))) {
            own = options.remove(FileOption.CRS.key());
        }
        if (own != null) {
            options.put(WrittenShapes.LAYER_SYSTEM, own);
        }
        return own != null || given != null;
    }

    /** Makes these columns of the rows of a new GeoPackage the layer. Gives the warnings for the user. */
    List<String> put(Path part, Set<String> columns) throws IOException {
        try (GeoPackageEditor editor = new GeoPackageEditor(file)) {
            return editor.put(name, local(part), columns);
        }
    }

    /** Adds these columns of the rows of a new GeoPackage to the layer. */
    void append(Path part, Set<String> columns) throws IOException {
        try (GeoPackageEditor editor = new GeoPackageEditor(file)) {
            editor.append(name, local(part), columns);
        }
    }

    boolean isEditedInPlace() {
        return system instanceof LocalFileSystem;
    }

    /** Copies the whole edited file to the store. */
    void upload(Path to) throws IOException {
        try (OutputStream out = system.create(to, false)) {
            Files.copy(file, out);
        }
    }

    @Override
    public void close() {
        scratch.close();
    }

    private java.nio.file.Path local(Path part) throws IOException {
        if (system instanceof LocalFileSystem local) {
            return local.pathToFile(part).toPath();
        }
        java.nio.file.Path copy = scratch.path().resolve("rows.gpkg");
        FileUtil.copy(system, part, copy.toFile(), false, system.getConf());
        return copy;
    }
}
