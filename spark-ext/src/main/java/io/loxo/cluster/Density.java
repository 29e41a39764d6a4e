package io.loxo.cluster;

import io.loxo.density.Dbscan;
import io.loxo.surface.Surface;
import java.io.Serializable;

/** The constants of a call. They become a rule once the surface is known, which for projected shapes takes their rows. */
public record Density(double metres, int minPoints) implements Serializable {
    Dbscan.Rule on(Surface surface) {
        return new Dbscan.Rule(surface, metres, minPoints);
    }
}
