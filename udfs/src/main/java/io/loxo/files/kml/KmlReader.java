package io.loxo.files.kml;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.ColumnType;
import io.loxo.files.CommonGrid;
import io.loxo.files.Feature;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.files.xml.Element;
import io.loxo.files.xml.Fixes;
import io.loxo.files.xml.XmlInput;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.RawShape;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Every placemark of a file, with the name of the folder that it is in. No link is followed. */
public final class KmlReader extends LayerReader {
    private static final Set<String> ROOTS = Set.of("kml", "Document", "Folder", "Placemark");
    private static final Set<String> FOLDERS = Set.of("Document", "Folder");
    private static final Set<String> PICTURES_AND_LINKS = Set.of("GroundOverlay", "PhotoOverlay", "NetworkLink");

    /** The column that numbers the rows of a placemark whose recording was paused. */
    private static final String SEGMENT = "segment";

    private final Documents documents;
    private final @Nullable String layer;
    private final Reading reading;
    private final KmlFields fields = new KmlFields(omissions);
    private final KmlShapes shapes = new KmlShapes(omissions);
    private final Queue<Feature> ready = new ArrayDeque<>();
    /** The names of the folders around the place that has been reached, by their depth. */
    private final NavigableMap<Integer, String> folders = new TreeMap<>();

    private @Nullable XmlInput xml;
    private long count;

    /** The attribute id of the placemark whose rows are ready. */
    private String id = "";

    /** A layer is a folder's name. */
    public KmlReader(Bytes file, long size, @Nullable String layer, Reading reading) throws IOException {
        this.layer = layer;
        this.reading = reading;
        documents = new Documents(file, size);
    }

    @Override
    public Layer survey() throws IOException {
        SpatialType type = null;
        boolean hasIds = false;
        for (Feature feature = next(); feature != null; feature = next()) {
            type = Layer.widen(type, feature.shape());
            hasIds |= !feature.id().isMissingNode();
        }
        if (layer != null && count == 0) {
            throw new LoxoException("No such layer", "no placemark is in a folder called " + layer);
        }
        return new Layer(fields.columns().fields(), type, CommonGrid.UNKNOWN, true, hasIds);
    }

    @Override
    public @Nullable Feature next() throws IOException {
        while (ready.isEmpty()) {
            if (xml == null) {
                InputStream document = documents.next();
                if (document == null) {
                    return null;
                }
                xml = new XmlInput(document, "KML");
            }
            String name = xml.nextStart();
            if (name == null) {
                xml = null;
            } else {
                take(name, xml);
            }
        }
        Feature feature = ready.remove();
        return id.isEmpty() ? feature : feature.withId(TextNode.valueOf(id));
    }

    @Override
    public String place() {
        return "placemark " + count;
    }

    @Override
    public void close() throws IOException {
        documents.close();
    }

    private void take(String name, XmlInput in) throws IOException {
        int depth = in.depth();
        if (depth == 1 && !ROOTS.contains(name)) {
            throw new LoxoException("Malformed KML", "it does not start with <kml>");
        }
        folders.tailMap(depth, true).clear();
        if (name.equals("name") && FOLDERS.contains(in.parent())) {
            folders.put(depth - 1, in.element().text());
        } else if (name.equals("Schema")) {
            fields.declare(in.element());
        } else if (PICTURES_AND_LINKS.contains(name)) {
            in.element();
            omissions.add("its pictures, and what its links lead to");
        } else if (name.equals("Tour")) {
            // The placemarks in a tour are the steps of an animation, which change placemarks that stand elsewhere.
            in.element();
        } else if (fields.isPlacemark(name) && (layer == null || folders.containsValue(layer))) {
            count++;
            readPlacemark(in.element());
        }
    }

    private void readPlacemark(Element placemark) {
        id = placemark.attribute("id");
        ObjectNode values = fields.of(
                placemark, folders.isEmpty() ? null : folders.lastEntry().getValue());
        try {
            List<Fixes> tracks = shapes.tracks(placemark);
            if (tracks.isEmpty()) {
                RawShape raw = shapes.of(placemark);
                // Google Earth gives every place on the ground a height of 0.
                boolean isOnGround = raw == null || DoubleStream.of(raw.z()).noneMatch(height -> Math.abs(height) > 0);
                ready.add(reading.feature(values, () -> raw, Crs.LON_LAT, isOnGround ? new HashSet<>() : omissions));
            } else if (tracks.size() == 1) {
                ready.add(tracks.get(0).feature(values, reading));
            } else {
                String column = values.has(SEGMENT) ? SEGMENT + "__2" : SEGMENT;
                fields.columns().add(column, ColumnType.INT64);
                for (int i = 0; i < tracks.size(); i++) {
                    ready.add(tracks.get(i).feature(values.deepCopy().put(column, (long) i), reading));
                }
            }
        } catch (LoxoException broken) {
            ready.add(Feature.broken(broken, values, values::toString));
        }
    }
}
