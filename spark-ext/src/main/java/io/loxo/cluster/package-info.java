/**
 * {@code ST_ClusterDBSCAN} as an operator. In DBSCAN (Ester, Kriegel, Sander and Xu, 1996), a shape with enough
 * neighbours is a <em>core</em>, neighbouring cores form a cluster, and a <em>border</em> shape joins the cluster of a
 * core beside it. With PARTITION BY, each group is clustered in one task. With {@code OVER ()}, Spark's window would
 * put the whole table into one task, so the work is split as in MR-DBSCAN (He and others, 2011):
 *
 * <ol>
 *   <li>The spatial exchange sends each row to its <em>home</em>, the cell of its first vertex, and replicates its
 *       shape to the cells nearby. A point goes to the cells within twice the distance. A cell then has the neighbours
 *       of its own rows' neighbours, and can tell alone which of those are cores.
 *   <li>That would send nearly every row to every cell beside one long line. So other shapes go only as far as the
 *       distance itself, and {@code ReplicatedCores} adds up their neighbours over all cells.
 *   <li>Each cell clusters its shapes, and names each cluster by its least core, the <em>leader</em>.
 *   <li>{@code ClusterNumbers} merges the clusters that share a core, and numbers them. Only these links between
 *       clusters come to the driver. Each cell then labels the rows whose home it is.
 * </ol>
 */
package io.loxo.cluster;
