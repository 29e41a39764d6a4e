/**
 * DBSCAN (Ester, Kriegel, Sander and Xu, 1996). A shape is a core if enough shapes lie within a distance of it. Cores
 * within that distance of each other form a cluster, any other shape joins the cluster of its nearest such core, and
 * the rest is noise.
 *
 * <p>The published method lists the neighbours of every shape, which takes quadratic time where shapes crowd. Here no
 * such list is made for a core. {@code DensityTree} puts the shapes into a k-d tree. A node that is wholly within the
 * distance is counted, or merged, in one step, and a node that is known to be in a shape's own cluster is passed over.
 * So a million pings at a depot cost about as much as a million along a road.
 *
 * <p>No answer depends on the order of the shapes: a cluster is known by its least core, in the order of {@code
 * Dbscan.key}.
 */
package io.loxo.density;
