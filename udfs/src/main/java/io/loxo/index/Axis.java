package io.loxo.index;

/** Cuts an interval into equal slots. Slots never decrease as values grow, whatever the rounding. */
public record Axis(double min, double slotsPerUnit, int slots) {
    public static Axis over(double min, double max, int slots) {
        double slotsPerUnit = slots / (max - min);
        return new Axis(min, Double.isFinite(slotsPerUnit) ? slotsPerUnit : 0, slots);
    }

    /** Values beyond an end fall into the slot at that end. */
    public int slot(double value) {
        return Math.max(0, Math.min(slots - 1, (int) ((value - min) * slotsPerUnit)));
    }
}
