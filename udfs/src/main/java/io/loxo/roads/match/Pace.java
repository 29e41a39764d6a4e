package io.loxo.roads.match;

import java.util.Arrays;
import java.util.List;

/**
 * How a track moves around one of its steps. It comes from the track and not from the network, which may have no speeds.
 *
 * @param topSpeed a generous speed, in metres a second
 * @param period the median seconds of a step
 */
record Pace(double topSpeed, double period) {
    /** No speed below this is taken for a jump. */
    private static final double USUAL_SPEED = 20;
    /** How much faster than in the steps nearby a vehicle may go. */
    private static final double SPURT = 1.5;
    /** The steps on each side that count. */
    private static final int NEARBY_STEPS = 3;

    /** The pace of the step that leads to each observation but the first. */
    static Pace[] of(List<Observation> observations) {
        int count = observations.size();
        double[] periods = new double[count];
        double[] speeds = new double[count];
        for (int i = 1; i < count; i++) {
            Observation from = observations.get(i - 1);
            periods[i] = from.secondsTo(observations.get(i));
            speeds[i] = from.metresTo(observations.get(i)) / periods[i];
        }
        Pace[] paces = new Pace[count];
        for (int i = 1; i < count; i++) {
            double[] nearbySpeeds = sortedAround(speeds, i);
            double[] nearbyPeriods = sortedAround(periods, i);
            // An outlier makes two steps fast, so the third fastest counts.
            double speed = nearbySpeeds[Math.max(0, nearbySpeeds.length - 3)];
            paces[i] = new Pace(Math.max(USUAL_SPEED, SPURT * speed), nearbyPeriods[nearbyPeriods.length / 2]);
        }
        return paces;
    }

    private static double[] sortedAround(double[] values, int step) {
        double[] nearby = Arrays.copyOfRange(
                values, Math.max(1, step - NEARBY_STEPS), Math.min(values.length, step + NEARBY_STEPS + 1));
        Arrays.sort(nearby);
        return nearby;
    }
}
