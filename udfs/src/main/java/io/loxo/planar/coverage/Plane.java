package io.loxo.planar.coverage;

/** A plane on which the edges of stored shapes are straight. Each method changes the pair that it is given. */
public interface Plane {
    /** For shapes that are stored as they lie. */
    Plane AS_STORED = new Plane() {
        @Override
        public void project(double[] vertex) {}

        @Override
        public void unproject(double[] vertex) {}
    };

    void project(double[] vertex);

    void unproject(double[] vertex);
}
