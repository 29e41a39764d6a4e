package io.loxo.bench;

/** How long a query took, and the number that it gave. */
record Timing(double seconds, double answer) {}
