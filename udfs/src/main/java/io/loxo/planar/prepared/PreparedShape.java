package io.loxo.planar.prepared;

import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A stored value, and what has been worked out about it so far. Threads may share one: a race only repeats work.
 *
 * <p>An index costs about as much as some number of scans, so it is built after that many. A shape that is
 * asked once never pays for one, and one that is asked often wastes at most the same again.
 */
public final class PreparedShape {
    private static final int SCANS_BEFORE_AREA_INDEX = 32;
    private static final int SCANS_BEFORE_EDGE_INDEX = 8;
    /** About sixteen vertices. Below that, a scan is as quick as a search. */
    private static final int SMALLEST_INDEXED_BYTES = 256;

    private record Extent(Envelope box, int dimensions) {}

    private record Attachment(Object value, @Nullable Attachment next) {}

    private final byte[] wkb;
    private @Nullable Extent extent;
    private @Nullable AreaIndex areaIndex;
    private @Nullable EdgeIndex edgeIndex;
    private volatile @Nullable Attachment attachments;
    private int pointScans;
    private int edgeScans;

    public PreparedShape(byte[] wkb) {
        this.wkb = wkb;
    }

    public byte[] wkb() {
        return wkb;
    }

    public boolean isPoint() {
        return Wkb.isPoint(wkb);
    }

    /** The bounding box, which the caller must not change. */
    public Envelope box() {
        return extent().box();
    }

    public boolean isEmpty() {
        return box().isNull();
    }

    /** Whether it has a part of this dimension that is not empty. */
    public boolean has(int dimension) {
        return (extent().dimensions() & (1 << dimension)) != 0;
    }

    /** Where a point lies relative to this shape's polygons. */
    public Place locate(double x, double y) {
        AreaIndex index = areaIndex;
        if (index == null) {
            if (isNeverIndexed() || pointScans++ < SCANS_BEFORE_AREA_INDEX) {
                return RayCrossing.locate(wkb, x, y);
            }
            index = new AreaIndex(wkb);
            areaIndex = index;
        }
        return index.locate(x, y);
    }

    /** INSIDE or OUTSIDE if that holds for every point of the box, and BOUNDARY if it may not. */
    public Place locate(Envelope area) {
        boolean touched = anyEdge(area, (x1, y1, x2, y2) -> IntersectionFinder.ofEdgeAndBox(x1, y1, x2, y2, area));
        return touched || isEmpty() ? Place.BOUNDARY : locate(area.getMinX(), area.getMinY());
    }

    /** Something else that is derived from this shape and kept with it, one of each class. */
    public <T> T attachment(Class<T> type, Function<PreparedShape, T> derive) {
        // The list is read without the lock, for which the threads of a join would queue.
        T known = attached(type);
        return known != null ? known : attach(type, derive);
    }

    private <T> @Nullable T attached(Class<T> type) {
        for (Attachment link = attachments; link != null; link = link.next) {
            if (type.isInstance(link.value)) {
                return type.cast(link.value);
            }
        }
        return null;
    }

    private synchronized <T> T attach(Class<T> type, Function<PreparedShape, T> derive) {
        T value = attached(type);
        if (value == null) {
            value = derive.apply(this);
            attachments = new Attachment(value, attachments);
        }
        return value;
    }

    /** Visits at least the edges that meet this box. */
    public boolean anyEdge(Envelope box, EdgeVisitor visitor) {
        return anyEdge(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), visitor);
    }

    public boolean anyEdge(double minX, double minY, double maxX, double maxY, EdgeVisitor visitor) {
        EdgeIndex index = edgeIndex();
        return index == null ? visitor.visitAll(wkb) : index.anyEdge(minX, minY, maxX, maxY, visitor);
    }

    /** Visits at least the edges within the limit of a point. */
    void edgesNear(double x, double y, DoubleSupplier squaredLimit, EdgeVisitor visitor) {
        EdgeIndex index = edgeIndex();
        if (index == null) {
            visitor.visitAll(wkb);
        } else {
            index.edgesNear(x, y, squaredLimit, visitor);
        }
    }

    private @Nullable EdgeIndex edgeIndex() {
        EdgeIndex index = edgeIndex;
        if (index == null && !isNeverIndexed() && edgeScans++ >= SCANS_BEFORE_EDGE_INDEX) {
            index = new EdgeIndex(wkb);
            edgeIndex = index;
        }
        return index;
    }

    /** Such a shape's scans are not counted. Threads that share it would take its cache line from each other on each one. */
    private boolean isNeverIndexed() {
        return wkb.length < SMALLEST_INDEXED_BYTES;
    }

    private Extent extent() {
        Extent known = extent;
        if (known == null) {
            int dimensions = 0;
            for (PathCursor path = new PathCursor(wkb); path.next(); ) {
                dimensions |= 1 << path.dimension();
            }
            known = new Extent(Wkb.envelope(wkb), dimensions);
            extent = known;
        }
        return known;
    }
}
