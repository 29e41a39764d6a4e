package io.loxo.files.osm.roads;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A way to travel, and what the tags of ways and barriers mean for it. */
@SuppressWarnings("ImmutableEnumChecker") // the collections come from List.of and Set.of
public enum Profile {
    CAR(List.of("motorcar", "motor_vehicle", "vehicle", "access"), "motorway motorway_link"),
    BIKE(List.of("bicycle", "vehicle", "access"), "cycleway path"),
    FOOT(List.of("foot", "access"), "footway path pedestrian steps corridor platform cycleway bridleway");

    /** The directions in which a way may be used. Forward is the order of its nodes. */
    public enum Direction {
        NONE,
        FORWARD,
        BACKWARD,
        BOTH
    }

    private enum Access {
        ALLOWED,
        DENIED,
        UNSTATED
    }

    private static final Set<String> FOR_ALL = words("trunk trunk_link primary primary_link secondary secondary_link"
            + " tertiary tertiary_link unclassified residential living_street service road track");
    private static final Set<String> FOR_SOME = words(
            "motorway motorway_link busway cycleway path footway pedestrian" + " steps corridor platform bridleway");
    private static final Set<String> ALLOWING =
            words("yes permissive designated official destination customers delivery discouraged dismount");
    private static final Set<String> DENYING =
            words("no private permit restricted agricultural forestry military emergency psv bus use_sidepath");
    private static final Set<String> OPEN_TO_CARS = words("no gate lift_gate swing_gate sliding_gate bump_gate"
            + " hampshire_gate cattle_grid toll_booth border_control entrance sally_port height_restrictor arch kerb");
    private static final Set<String> CLOSED_TO_ALL = words("wall fence hedge ditch retaining_wall city_wall");
    private static final Set<String> CLOSED_TO_BIKES = words("stile turnstile full-height_turnstile kissing_gate");

    private final List<String> accessKeys;
    private final Set<String> ownClasses;

    Profile(List<String> accessKeys, String ownClasses) {
        this.accessKeys = accessKeys;
        this.ownClasses = words(ownClasses);
    }

    public static @Nullable Profile named(String name) {
        return Arrays.stream(values())
                .filter(profile -> profile.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** The keys that grant or deny access, from the most specific to the most general. */
    List<String> accessKeys() {
        return accessKeys;
    }

    public Direction direction(Map<String, String> way) {
        String highway = way.getOrDefault("highway", "");
        if (!(FOR_ALL.contains(highway) || FOR_SOME.contains(highway))
                || (this != FOOT && "yes".equals(way.get("area")))) {
            return Direction.NONE;
        }
        boolean isUsual = (FOR_ALL.contains(highway) || ownClasses.contains(highway))
                && (this == CAR || !"yes".equals(way.get("motorroad")));
        Direction flow = flow(way);
        boolean forward = (flow == Direction.BOTH || flow == Direction.FORWARD) && mayGo(way, ":forward", isUsual);
        boolean backward = (flow == Direction.BOTH || flow == Direction.BACKWARD) && mayGo(way, ":backward", isUsual);
        if (forward) {
            return backward ? Direction.BOTH : Direction.FORWARD;
        }
        return backward ? Direction.BACKWARD : Direction.NONE;
    }

    /** Whether a node with these tags cannot be passed. */
    public boolean isStoppedBy(Map<String, String> node) {
        String barrier = node.get("barrier");
        if (barrier == null) {
            return false;
        }
        for (String key : accessKeys) {
            Access access = access(node.get(key));
            if (access == Access.DENIED || (access == Access.ALLOWED && namesThisMode(key))) {
                return access == Access.DENIED;
            }
            if (access == Access.ALLOWED) {
                break;
            }
        }
        return "yes".equals(node.get("locked"))
                || switch (this) {
                    case CAR -> !OPEN_TO_CARS.contains(barrier);
                    case BIKE -> CLOSED_TO_ALL.contains(barrier) || CLOSED_TO_BIKES.contains(barrier);
                    case FOOT -> CLOSED_TO_ALL.contains(barrier);
                };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean mayGo(Map<String, String> way, String suffix, boolean isUsual) {
        for (String key : accessKeys) {
            Access access = access(way.getOrDefault(key + suffix, way.get(key)));
            if (access != Access.UNSTATED) {
                return access == Access.ALLOWED && (isUsual || namesThisMode(key));
            }
        }
        return isUsual;
    }

    /** A general permission opens no footway or bollard to cars, and no motorway to bikes. */
    private static boolean namesThisMode(String key) {
        return !key.equals("access") && !key.equals("vehicle");
    }

    private static Access access(@Nullable String value) {
        if (value == null) {
            return Access.UNSTATED;
        }
        List<String> values = list(value);
        if (values.stream().anyMatch(ALLOWING::contains)) {
            return Access.ALLOWED;
        }
        return values.stream().anyMatch(DENYING::contains) ? Access.DENIED : Access.UNSTATED;
    }

    private Direction flow(Map<String, String> way) {
        for (String key : accessKeys) {
            Direction own = oneway(way.get("oneway:" + key));
            if (own != null) {
                return own;
            }
        }
        if (this == FOOT || (this == BIKE && hasContraflow(way))) {
            return Direction.BOTH;
        }
        Direction stated = oneway(way.get("oneway"));
        if (stated != null) {
            return stated;
        }
        String junction = way.getOrDefault("junction", "");
        return junction.equals("roundabout") || junction.equals("circular") || "motorway".equals(way.get("highway"))
                ? Direction.FORWARD
                : Direction.BOTH;
    }

    private static boolean hasContraflow(Map<String, String> way) {
        return List.of("cycleway", "cycleway:left", "cycleway:right", "cycleway:both").stream()
                .anyMatch(key -> way.getOrDefault(key, "").startsWith("opposite"));
    }

    private static @Nullable Direction oneway(@Nullable String value) {
        return switch (value == null ? "" : value) {
            case "yes", "true", "1" -> Direction.FORWARD;
            case "-1", "reverse" -> Direction.BACKWARD;
            case "no", "false", "0", "alternating" -> Direction.BOTH;
            // Its direction changes with the hour, so no route can count on it.
            case "reversible" -> Direction.NONE;
            default -> null;
        };
    }

    /** The items of a tag's value. */
    static List<String> list(String value) {
        return Arrays.stream(value.split(";", -1)).map(String::strip).toList();
    }

    private static Set<String> words(String words) {
        return Set.of(words.split(" ", -1));
    }
}
