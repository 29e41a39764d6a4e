package io.loxo.index;

/**
 * One axis of a uniform grid: an interval cut into equal slots. A greater value never gets a lower slot, whatever the
 * rounding, so a range of values lies within the slots of its two ends.
 */
public record Axis(double min, double slotsPerUnit, int slots) {
    public static Axis over(double min, double max, int slots) {
        double slotsPerUnit = slots / (max - min);
        return new Axis(min, Double.isFinite(slotsPerUnit) ? slotsPerUnit : 0, slots);
    }

    /** Values beyond an end fall into the slot at that end. */
    public int slot(double value) {
        return Math.max(0, slotWithin(value));
    }

    /** For a value that is not below the interval. */
    public int slotWithin(double value) {
        return Math.min(slots - 1, (int) position(value));
    }

    /** The slot with its fraction. */
    public double position(double value) {
        return (value - min) * slotsPerUnit;
    }

    /** A value below all that fall into this slot from within the interval. */
    public double below(int slot) {
        return min + slot / slotsPerUnit - slack();
    }

    public double above(int slot) {
        return min + (slot + 1) / slotsPerUnit + slack();
    }

    /** More than the rounding of any value that is computed from a slot. */
    public double slack() {
        return 16 * Math.ulp(Math.abs(min) + slots / slotsPerUnit);
    }
}
