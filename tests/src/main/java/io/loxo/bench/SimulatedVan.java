package io.loxo.bench;

import java.util.SplittableRandom;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * A seeded van in a square of about 100 km. It drives for 5 to 40 minutes, and then stands for 1 to 45, while its fixes
 * scatter by some metres. In one trip of ten it loses its signal for 15 to 60 minutes, and drives on meanwhile.
 */
final class SimulatedVan {
    /** The columns of a ping. */
    static final String COLUMNS = "id long, second long, lon double, lat double";

    static final double WEST = 15;
    static final double SOUTH = 45;
    static final double WIDTH = 1.3;
    static final double HEIGHT = 0.9;

    /** The first of March 2026. */
    static final long FIRST_SECOND = 1_772_323_200L;

    private static final double SIDE_METRES = 100_000;
    private static final double SCATTER_METRES = 4;
    private static final double SHARE_OF_TRIPS_WITH_GAP = 0.1;
    private static final int MINUTE = 60;

    private final long id;
    private final int secondsBetweenPings;
    private final SplittableRandom random;

    private long second;
    private double east;
    private double north;
    private double heading;
    /** Metres a second, and 0 while it stands. */
    private double speed;

    private long nextChange;
    private long nextGap = Long.MAX_VALUE;

    SimulatedVan(long id, int secondsBetweenPings) {
        this.id = id;
        this.secondsBetweenPings = secondsBetweenPings;
        random = new SplittableRandom(id);
        second = FIRST_SECOND + random.nextInt(secondsBetweenPings);
        east = random.nextDouble(SIDE_METRES);
        north = random.nextDouble(SIDE_METRES);
        speed = random.nextInt(2);
        change();
        // It is met in the middle of what it does, so that the vans of a fleet do not all change at once.
        nextChange = random.nextLong(second, nextChange);
    }

    long second() {
        return second;
    }

    private Row row() {
        double x = reflected(east) + SCATTER_METRES * random.nextGaussian();
        double y = reflected(north) + SCATTER_METRES * random.nextGaussian();
        return RowFactory.create(id, second, WEST + WIDTH * x / SIDE_METRES, SOUTH + HEIGHT * y / SIDE_METRES);
    }

    /** Gives the present ping, and moves on to the next. */
    Row next() {
        Row ping = row();
        int seconds = secondsBetweenPings;
        if (second >= nextGap) {
            seconds = random.nextInt(15 * MINUTE, 60 * MINUTE);
            nextGap = Long.MAX_VALUE;
        }
        second += seconds;
        if (speed > 0) {
            heading += 0.3 * random.nextGaussian();
            double metres = speed * seconds * random.nextDouble(0.5, 1.5);
            east += metres * Math.sin(heading);
            north += metres * Math.cos(heading);
        }
        if (second >= nextChange) {
            change();
        }
        return ping;
    }

    private void change() {
        boolean setsOut = speed == 0;
        speed = setsOut ? random.nextDouble(5, 20) : 0;
        heading = random.nextDouble(2 * Math.PI);
        nextChange = second + (setsOut ? random.nextInt(5 * MINUTE, 40 * MINUTE) : random.nextInt(MINUTE, 45 * MINUTE));
        nextGap = setsOut && random.nextDouble() < SHARE_OF_TRIPS_WITH_GAP
                ? random.nextLong(second, nextChange)
                : Long.MAX_VALUE;
    }

    /** The van turns back at the square's border, as a ball would. */
    private static double reflected(double metres) {
        return Math.abs(metres - 2 * SIDE_METRES * Math.rint(metres / (2 * SIDE_METRES)));
    }
}
