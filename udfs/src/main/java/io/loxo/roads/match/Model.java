package io.loxo.roads.match;

import java.util.Arrays;
import java.util.List;

/**
 * The costs of the model, as negative natural logarithms of probabilities.
 *
 * @param sigma the standard deviation of a ping's error, in metres
 */
record Model(double sigma) {
    /** A road has a width, and a map has errors of its own. */
    static final double LEAST_SIGMA = 3;

    static final double U_TURN = 8;
    static final double OUTLIER = 9;
    /** The cost of leaving the roads, and again of joining them. */
    static final double SWITCH = 12;
    /** A state that costs this much more than the best of its observation is dropped. */
    static final double BEAM = 12;

    /** More outliers in a row than this are a stretch off the roads. */
    static final int MOST_OUTLIERS = 3;

    private static final double RADIUS_IN_SIGMAS = 5;
    /** No speed below this, in metres a second, is taken for a jump. */
    private static final double USUAL_SPEED = 20;
    /** The steps on each side of a step that show how fast the vehicle is going. */
    private static final int NEARBY_STEPS = 3;

    /** How far from an observation its candidates may lie. */
    double radius() {
        return RADIUS_IN_SIGMAS * sigma;
    }

    /** The paper's measurement probability, which is Gaussian. */
    double emission(double metres) {
        return metres * metres / (2 * sigma * sigma);
    }

    /**
     * The move from one observation to a later one.
     *
     * @param straight the metres between the two
     * @param beta the usual difference between that and the metres by road
     * @param reach the most metres that the vehicle is likely to have driven
     * @param jitter a move along one arc of fewer metres than this is none
     */
    record Step(double straight, double beta, double reach, double jitter) {
        /** The paper's transition probability, which is exponential, and a second such term for a way too long for the time. */
        double transition(double route) {
            return (Math.abs(route - straight) + 2 * Math.max(0, route - reach)) / beta;
        }
    }

    /** The paper fits beta to each rate of pings. It grows with the time between them, unless the vehicle must have stood. */
    Step step(Observation from, Observation to, double speed) {
        double straight = from.metresTo(to);
        double seconds = from.secondsTo(to);
        double beta = 0.6 * sigma + Math.min(seconds, 60 + straight / 10);
        return new Step(straight, beta, speed * seconds + 3 * sigma, from.pings() > 1 ? 2 * sigma : 0);
    }

    /** The cost of an observation off the roads. It grows with the time as that of a winding road does, but stays above it. */
    static double offRoad(double seconds) {
        return 5 + 6 * seconds / (seconds + 6);
    }

    /**
     * For each observation, a generous speed for the step that leads to it. An outlier makes two steps fast, so the speed comes from
     * the third fastest of the steps nearby.
     */
    static double[] topSpeeds(List<Observation> observations) {
        int count = observations.size();
        double[] speeds = new double[count];
        for (int i = 1; i < count; i++) {
            Observation from = observations.get(i - 1);
            speeds[i] = from.metresTo(observations.get(i)) / from.secondsTo(observations.get(i));
        }
        double[] top = new double[count];
        double[] nearby = new double[2 * NEARBY_STEPS + 1];
        for (int i = 1; i < count; i++) {
            int first = Math.max(1, i - NEARBY_STEPS);
            int steps = Math.min(count, i + NEARBY_STEPS + 1) - first;
            System.arraycopy(speeds, first, nearby, 0, steps);
            Arrays.sort(nearby, 0, steps);
            top[i] = Math.max(USUAL_SPEED, 1.5 * nearby[Math.max(0, steps - 3)]);
        }
        return top;
    }

    /** A longitude, or a difference of two, from -180 to 180. */
    static double wrap(double degrees) {
        return Math.abs(degrees) <= 180 ? degrees : Math.IEEEremainder(degrees, 360);
    }
}
