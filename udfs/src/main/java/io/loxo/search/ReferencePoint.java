package io.loxo.search;

import org.locationtech.jts.geom.Envelope;

/**
 * Decides which cell a pair belongs to, by the reference point method (Dittrich and Seeger, "Data Redundancy and
 * Duplicate Detection in Spatial Join Processing", 2000).
 *
 * <p>A row goes to every cell that its box meets, so several cells may find the same pair. Removing the duplicates
 * afterwards would take a shuffle of the whole result. Instead, each cell computes the pair's reference point: the
 * south-west corner of the overlap of the two boxes, at the start of the overlap of the two periods. Both rows were
 * sent to the cell that holds this point, and only that cell reports the pair.
 */
final class ReferencePoint {
    private ReferencePoint() {}

    /** Whether two boxes overlap, and the south-west corner of their overlap lies in the cell. */
    static boolean isInCell(Cells.Region cell, Envelope box, double minX, double minY, double maxX, double maxY) {
        double x = Math.max(box.getMinX(), minX);
        double y = Math.max(box.getMinY(), minY);
        return x <= box.getMaxX()
                && x <= maxX
                && y <= box.getMaxY()
                && y <= maxY
                && cell.box().covers(x, y);
    }

    /** Whether two periods overlap, and their overlap starts within the cell's span of time. */
    static boolean isInCellPeriod(Cells.Region cell, double from, double to, double otherFrom, double otherTo) {
        double start = Math.max(from, otherFrom);
        return start <= to && start <= otherTo && start >= cell.from() && start <= cell.to();
    }
}
