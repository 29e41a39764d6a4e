package io.loxo.files.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.files.Feature;
import io.loxo.files.LayerReader;
import io.loxo.sphere.Globe;
import io.loxo.sphere.flat.Casts;
import io.loxo.wkb.Pings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** All that a reader of GPX or KML gave. */
public record ReadRows(List<Feature> rows, Set<String> omissions) {
    public static ReadRows drain(LayerReader reader) throws IOException {
        try (reader) {
            List<Feature> rows = new ArrayList<>();
            for (Feature row = reader.next(); row != null; row = reader.next()) {
                rows.add(row);
            }
            return new ReadRows(rows, reader.omissions());
        }
    }

    public List<String> shapes() {
        assertThat(rows).allMatch(row -> row.fault() == null, "sound");
        return rows.stream()
                .map(Feature::shape)
                .map(wkb -> wkb == null ? "NULL" : new String(Casts.toText(wkb), UTF_8))
                .toList();
    }

    public List<String> column(String name) {
        return rows.stream().map(row -> row.properties().path(name).asText()).toList();
    }

    public long metres() {
        return Math.round(rows.stream()
                .mapToDouble(row -> Globe.ELLIPSOID.length(Pings.withoutTime(requireNonNull(row.shape()))))
                .sum());
    }

    public Pings track(int row) {
        return new Pings(requireNonNull(rows.get(row).shape()));
    }
}
