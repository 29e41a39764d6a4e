package io.loxo.files.osm.roads;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The speed on a way, in kilometres an hour. */
public final class Speeds {
    private static final double WALKING = 5;
    private static final double ON_STEPS = 2.5;
    private static final double CYCLING = 15;
    private static final double UNLIMITED = 130;
    private static final double KM_PER_MILE = 1.609344;
    private static final double KM_PER_NAUTICAL_MILE = 1.852;

    private static final Pattern NUMBER = Pattern.compile("(\\d{1,3}(?:\\.\\d+)?) *(km/h|kmh|kph|mph|knots)?");
    private static final Pattern ZONE = Pattern.compile("([a-z]{2})[a-z-]*:zone:?(\\d{1,3})");

    private Speeds() {}

    public static double of(Profile profile, Map<String, String> way) {
        String highway = way.getOrDefault("highway", "");
        if (profile != Profile.CAR && highway.equals("steps")) {
            return ON_STEPS;
        }
        if (profile == Profile.FOOT || (profile == Profile.BIKE && "dismount".equals(way.get("bicycle")))) {
            return WALKING;
        }
        double forward = limit(way.getOrDefault("maxspeed:forward", way.getOrDefault("maxspeed", "")));
        double backward = limit(way.getOrDefault("maxspeed:backward", way.getOrDefault("maxspeed", "")));
        double limit =
                switch (profile.direction(way)) {
                    case FORWARD -> forward;
                    case BACKWARD -> backward;
                    case BOTH, NONE -> lowest(DoubleStream.of(forward, backward));
                };
        if (profile == Profile.BIKE) {
            return limit < CYCLING ? limit : CYCLING;
        }
        return Double.isNaN(limit) ? usual(highway) : limit;
    }

    /** The lowest of the limits that a value lists, or NaN if it states none. */
    private static double limit(String value) {
        return lowest(Profile.list(value.toLowerCase(Locale.ROOT)).stream().mapToDouble(Speeds::oneLimit));
    }

    private static double lowest(DoubleStream limits) {
        return limits.filter(limit -> limit > 0).min().orElse(Double.NaN);
    }

    private static double oneLimit(String text) {
        Matcher number = NUMBER.matcher(text);
        if (number.matches()) {
            String unit = number.group(2);
            return Double.parseDouble(number.group(1))
                    * ("mph".equals(unit) ? KM_PER_MILE : "knots".equals(unit) ? KM_PER_NAUTICAL_MILE : 1);
        }
        Matcher zone = ZONE.matcher(text);
        if (zone.matches()) {
            return Double.parseDouble(zone.group(2)) * (zone.group(1).matches("gb|uk|us") ? KM_PER_MILE : 1);
        }
        return switch (text.substring(text.indexOf(':') + 1)) {
            case "none" -> UNLIMITED;
            case "walk" -> WALKING;
            case "urban" -> 50;
            case "nsl_single" -> 60 * KM_PER_MILE;
            case "nsl_dual" -> 70 * KM_PER_MILE;
            default -> Double.NaN;
        };
    }

    private static double usual(String highway) {
        return switch (highway) {
            case "motorway" -> 110;
            case "trunk" -> 85;
            case "primary" -> 65;
            case "motorway_link" -> 60;
            case "secondary" -> 55;
            case "trunk_link" -> 50;
            case "tertiary", "primary_link", "secondary_link" -> 40;
            case "tertiary_link", "unclassified", "residential", "road" -> 30;
            case "service", "track" -> 15;
            default -> 10;
        };
    }
}
