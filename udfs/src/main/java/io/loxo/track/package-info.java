/**
 * Algorithms on tracks. Between two pings a track moves evenly along the great-circle arc, so its place at any time is one
 * interpolation of unit vectors. Metres are those of WGS 84, and times are microseconds since 1970.
 *
 * <ul>
 *   <li>{@code Stops} slides a window over the pings. {@code PingTree} finds the last ping that is too far from a new one by boxes and
 *       convex hulls, so a van that is parked for days costs no more than one that drives.
 *   <li>{@code Jumps} keeps the longest chain of pings in which each can be reached from the one before. That needs no trust in the first
 *       ping, and drops a run of bad ones as it drops one.
 *   <li>{@code TimedSimplifier} is Douglas-Peucker with the synchronised distance, known as TD-TR.
 *   <li>{@code Visits} cuts each step where it crosses the zone's edges, and asks where the middle of each piece lies.
 *   <li>{@code Approach} walks two tracks together. While neither has a ping, the one moves in a straight line as seen from the other.
 * </ul>
 */
package io.loxo.track;
