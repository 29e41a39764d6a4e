package io.loxo.files.osm.features;

import java.util.Map;
import java.util.Set;

/** Whether a closed way is an area, as a building is, or a line, as a roundabout is. */
final class AreaTags {
    private static final Set<String> ALWAYS = Set.of(
            "amenity",
            "area:highway",
            "boundary",
            "building",
            "building:part",
            "craft",
            "geological",
            "golf",
            "historic",
            "indoor",
            "landuse",
            "leisure",
            "military",
            "office",
            "place",
            "public_transport",
            "ruins",
            "shop",
            "sport",
            "tourism");

    private static final Map<String, Set<String>> ONLY_WITH = Map.of(
            "highway", Set.of("services", "rest_area", "escape", "elevator", "platform"),
            "power", Set.of("plant", "substation", "generator", "transformer"),
            "railway", Set.of("station", "turntable", "roundhouse", "platform"),
            "waterway", Set.of("riverbank", "dock", "boatyard", "dam"));

    private static final Map<String, Set<String>> EXCEPT_WITH = Map.of(
            "aeroway", Set.of("taxiway"),
            "man_made", Set.of("cutline", "embankment", "pipeline"),
            "natural", Set.of("coastline", "cliff", "ridge", "arete", "tree_row"));

    private AreaTags() {}

    static boolean isArea(Map<String, String> tags) {
        String area = tags.get("area");
        if (area != null) {
            return !area.equals("no");
        }
        return tags.entrySet().stream().anyMatch(tag -> isArea(tag.getKey(), tag.getValue()));
    }

    private static boolean isArea(String key, String value) {
        Set<String> lines = EXCEPT_WITH.get(key);
        return !value.equals("no")
                && (ALWAYS.contains(key)
                        || ONLY_WITH.getOrDefault(key, Set.of()).contains(value)
                        || (lines != null && !lines.contains(value)));
    }
}
