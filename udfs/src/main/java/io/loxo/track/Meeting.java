package io.loxo.track;

/** A period in which two tracks are near each other, with both its ends, and their least distance in it. */
public record Meeting(long startTime, long endTime, double metres) {}
