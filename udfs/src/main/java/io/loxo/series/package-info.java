/**
 * The readings of a sensor over time. In SQL a series is a plain array of (time, value), which anyone can build, so
 * {@link io.loxo.series.Series#of} trusts nothing about its order. A boolean is the number 0 or 1 here, which makes its mean
 * the share of the time in which it is true. Times are microseconds since 1970.
 */
package io.loxo.series;
