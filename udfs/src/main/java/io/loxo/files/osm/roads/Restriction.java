package io.loxo.files.osm.roads;

import io.loxo.files.osm.Element;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A turn restriction by way of a node.
 *
 * @param isOnly whether the turn is the only one allowed, and not a banned one
 * @param from the ids of ways, of which no_entry has several
 * @param to the ids of ways, of which no_exit has several
 */
public record Restriction(long via, boolean isOnly, List<Long> from, List<Long> to) {
    /** The older way to say that a restriction holds only at some times. */
    private static final List<String> TIME_KEYS = List.of("hour_on", "day_on", "date_on", "time");

    /** Null if the relation is no such restriction, or does not always bind this profile. */
    public static @Nullable Restriction of(Profile profile, Map<String, String> tags, List<Element.Member> members) {
        String rule = rule(profile, tags);
        List<Long> via = ids(members, Element.Kind.NODE, "via");
        if (!(rule.startsWith("no_") || rule.startsWith("only_"))
                || rule.endsWith("_on_red")
                || TIME_KEYS.stream().anyMatch(tags::containsKey)
                || via.size() != 1
                || !ids(members, Element.Kind.WAY, "via").isEmpty()) {
            return null;
        }
        return new Restriction(
                via.get(0),
                rule.startsWith("only_"),
                ids(members, Element.Kind.WAY, "from"),
                ids(members, Element.Kind.WAY, "to"));
    }

    private static String rule(Profile profile, Map<String, String> tags) {
        String type = tags.getOrDefault("type", "");
        List<String> modes = profile.accessKeys();
        if (Profile.list(tags.getOrDefault("except", "")).stream().anyMatch(modes::contains)) {
            return "";
        }
        boolean namesMode = modes.stream().anyMatch(mode -> type.equals("restriction:" + mode));
        if (!namesMode && !type.equals("restriction")) {
            return "";
        }
        for (String mode : modes) {
            String own = tags.get("restriction:" + mode);
            if (own != null) {
                return own;
            }
        }
        return profile == Profile.FOOT && !namesMode ? "" : tags.getOrDefault("restriction", "");
    }

    private static List<Long> ids(List<Element.Member> members, Element.Kind kind, String role) {
        return members.stream()
                .filter(member -> member.kind() == kind && member.role().equals(role))
                .map(Element.Member::id)
                .distinct()
                .toList();
    }
}
