/**
 * Algorithms on tracks. Between two pings a track moves evenly along the great-circle arc, so its place at any time is one
 * interpolation of unit vectors. {@code Gaps} says which steps are too long for that. Metres are those of WGS 84, and times
 * are microseconds since 1970.
 *
 * <p>Episodes and visits are found by a {@code Follower}, which takes one ping at a time and can write its state as bytes.
 * A function feeds it a track. A batch feeds it sorted rows through {@code DistinctTimes}, and a stream through
 * {@code LiveHistory}, which holds pings back until the watermark has passed them.
 *
 * <ul>
 *   <li>{@code EpisodeFinder} slides a window over the pings. {@code PingTree} finds the last ping that is too far from a new one by
 *       boxes and convex hulls, and {@code Footprint} keeps only the hull of a stop.
 *   <li>{@code VisitFinder} cuts each step where it crosses a zone's edges, and asks where the middle of each piece lies.
 *   <li>{@code Jumps} keeps the longest chain of pings in which each can be reached from the one before. That needs no trust in the first
 *       ping, and drops a run of bad ones as it drops one.
 *   <li>{@code TimedSimplifier} is Douglas-Peucker with the synchronised distance, known as TD-TR.
 *   <li>{@code PairSearch} descends two trees of bounding spheres together, one over the runs of each track. While neither has a ping, the one moves in a straight line as seen from the other.
 * </ul>
 */
package io.loxo.track;
