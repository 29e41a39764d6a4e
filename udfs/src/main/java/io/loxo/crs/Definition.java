package io.loxo.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A numbered system, in the spellings that files give it. */
public record Definition(String authority, int code, String esriWkt, String wkt, String projJson) {
    private static final Map<Integer, Definition> KNOWN = new ConcurrentHashMap<>();
    private static final Map<String, Integer> CODES = new ConcurrentHashMap<>();

    public static Definition of(Crs crs) {
        if (crs.srid() == 0) {
            throw Crs.unknown(crs.toString(), "has no code for a file to name. Give the option crs as an EPSG code");
        }
        return KNOWN.computeIfAbsent(crs.srid(), Definition::find);
    }

    /** The systems that have these codes, in the table's order. */
    static List<Definition> of(Set<Integer> codes) {
        return search(line -> codes.contains(Integer.parseInt(line, 0, line.indexOf('\t'), 10)), codes.size());
    }

    /** A .prj seldom has a code, but its name and its parameters tell one. The answer is 0 if no numbered system fits. */
    public static int codeOfPrj(String prj) {
        return CODES.computeIfAbsent(prj, Definition::identify);
    }

    private static int identify(String prj) {
        Crs own = Crs.of(prj);
        // A system with heights starts as its flat part does, so only its whole text tells it.
        Definition same = prj.contains("VERTCS") || prj.contains("LINUNIT")
                ? first(line -> line.contains("\t" + prj.strip() + "\t"))
                : null;
        if (same != null) {
            return same.code;
        }
        if (own.srid() == 0 && Grid.isProjected(own)) {
            Grid grid = own.grid();
            return grid == null ? 0 : grid.srid();
        }
        String head = prj.strip().split(",", 2)[0] + ",";
        Definition named = own.srid() != 0 ? null : first(line -> line.contains("\t" + head));
        return named != null && Crs.of(named.code).agreesWith(own) ? named.code : own.srid();
    }

    private static Definition find(int code) {
        Definition found = first(line -> line.startsWith(code + "\t"));
        if (found == null) {
            throw Crs.unknown("the system " + code, "is not one that Loxo can name in a file");
        }
        return found;
    }

    private static @Nullable Definition first(Predicate<String> fits) {
        return search(fits, 1).stream().findFirst().orElse(null);
    }

    /** The table is large and seldom needed, so it is searched and not kept. EPSG's codes come before ESRI's, and flat systems before those with heights. */
    private static List<Definition> search(Predicate<String> fits, int most) {
        try (BufferedReader table = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(requireNonNull(Definition.class.getResourceAsStream("definitions.tsv.gz"))),
                UTF_8))) {
            return table.lines()
                    .filter(fits)
                    .map(line -> line.split("\t", -1))
                    .map(row -> new Definition(row[1], Integer.parseInt(row[0]), row[2], row[3], row[4]))
                    .limit(most)
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
