package io.loxo.source.geoparquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.files.CommonGrid;
import io.loxo.files.LayerShapes;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about one column of shapes.
 *
 * @param nativeKind null for WKB
 * @param crs any spelling; null where the file says that it is unknown
 * @param covering the paths of xmin, ymin, xmax and ymax, or none
 * @param mayCross180 whether it is another writer's, whose edges or whose box say that a shape may lie across longitude 180
 * @param hasArcs whether the file says that its edges follow the sphere
 * @param ownType the type that it had, if Loxo wrote its values as they are stored, or if it {@link #lacksGrid}
 */
record GeoColumn(
        String name,
        @Nullable Kind nativeKind,
        Set<Kind> kinds,
        @Nullable String crs,
        List<List<String>> covering,
        boolean mayCross180,
        boolean hasArcs,
        @Nullable SpatialType ownType)
        implements Serializable {
    static final List<String> SIDES = List.of("xmin", "ymin", "xmax", "ymax");

    /** From the column's entry in the "geo" metadata. */
    static GeoColumn of(String name, JsonNode entry, @Nullable SpatialType ownType) {
        String encoding = entry.path("encoding").asText("WKB");
        Kind nativeKind = encoding.equalsIgnoreCase("WKB") ? null : kind(encoding);
        if (nativeKind == Kind.GEOMETRYCOLLECTION) {
            throw new LoxoException("Unknown encoding", "the column " + name + " is stored as '" + encoding + "'");
        }
        Set<Kind> kinds = new TreeSet<>();
        entry.path("geometry_types")
                .forEach(type -> kinds.add(kind(type.asText().replaceFirst(" .*", ""))));
        JsonNode crs = entry.path("crs");
        String spelled = crs.isTextual() ? crs.asText() : crs.toString();
        List<List<String>> covering = SIDES.stream()
                .map(side -> StreamSupport.stream(
                                entry.at("/covering/bbox/" + side).spliterator(), false)
                        .map(JsonNode::asText)
                        .toList())
                .toList();
        return new GeoColumn(
                name,
                nativeKind,
                nativeKind != null && kinds.isEmpty() ? Set.of(nativeKind) : kinds,
                crs.isNull() ? null : crs.isMissingNode() ? Crs.LON_LAT.toString() : spelled,
                covering.stream().anyMatch(List::isEmpty) ? List.of() : covering,
                ownType == null && mayCross180(entry),
                hasArcs(entry),
                ownType);
    }

    /** Whether its values can be taken as they are: Loxo wrote them, and the option crs does not name another system. */
    boolean isAsStored(@Nullable Crs given) {
        return ownType != null && !lacksGrid() && (given == null || given.equals(system(null)));
    }

    /** Whether Loxo wrote it from a projected column that had no value to tell its grid. */
    boolean lacksGrid() {
        return ownType == SpatialType.PROJECTED;
    }

    /** The option overrides the file. A column that has no values can be taken for any system. */
    Crs system(@Nullable Crs given) {
        return given != null ? given : lacksGrid() ? Crs.LON_LAT : LayerShapes.known(crs, "the column " + name);
    }

    /** Tracks are geography in any system. */
    CommonGrid grid(@Nullable Crs given) {
        return CommonGrid.of(ownType == SpatialType.TRACK ? Crs.LON_LAT : system(given), true);
    }

    /** The narrowest type of geography or of geometry that the metadata allows. */
    SpatialType type(@Nullable Crs given) {
        Family family = system(given).family();
        return ownType != null
                ? (isAsStored(given) || ownType == SpatialType.TRACK ? ownType : SpatialType.of(family, ownType.kind()))
                : kinds.stream()
                        .map(kind -> SpatialType.of(family, kind))
                        .reduce((a, b) -> requireNonNull(a.widen(b)))
                        .orElse(SpatialType.of(family, Kind.GEOMETRYCOLLECTION));
    }

    private static boolean mayCross180(JsonNode entry) {
        JsonNode box = entry.path("bbox");
        double width = box.path(box.size() / 2).asDouble() - box.path(0).asDouble();
        return width < 0 || width >= 360 || hasArcs(entry);
    }

    private static boolean hasArcs(JsonNode entry) {
        return !entry.path("edges").asText("planar").equals("planar");
    }

    /** A name that Loxo does not know counts as a collection, which stands for any kind. */
    private static Kind kind(String name) {
        return EnumUtils.getEnumIgnoreCase(Kind.class, name, Kind.GEOMETRYCOLLECTION);
    }
}
