package io.loxo.files;

import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What a writer has seen of a layer's shapes, for its header. */
public final class Summary {
    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private final Envelope extent = new Envelope();
    private boolean hasZ;
    private boolean hasM;

    /** Gives the shape's box. */
    public Envelope add(@Nullable RawShape shape) {
        if (shape == null) {
            return new Envelope();
        }
        Envelope box = Wkb.envelope(shape.flat());
        kinds.add(Wkb.kind(shape.flat()));
        extent.expandToInclude(box);
        hasZ |= shape.z().length > 0;
        hasM |= shape.m().length > 0;
        return box;
    }

    /** The one kind of all shapes, or the column's if there were none. A collection stands for any kind. */
    public Kind kind(Kind ofColumn) {
        return kinds.size() > 1
                ? Kind.GEOMETRYCOLLECTION
                : kinds.stream().findFirst().orElse(ofColumn);
    }

    public Envelope extent() {
        return extent;
    }

    public boolean hasZ() {
        return hasZ;
    }

    public boolean hasM() {
        return hasM;
    }
}
