/**
 * {@code ST_ClusterDBSCAN} as an operator. With PARTITION BY, each group is clustered in its task.
 *
 * <p>With {@code OVER ()}, the map is cut into the cells of a partitioned join. A row is at home in the cell of its first vertex, and its
 * shape also goes to each cell within twice the distance. A cell then knows all the neighbours of its own rows' neighbours, and so exactly
 * which of those are cores. Each cell clusters what it has, and names each cluster by its least core. A core that several cells have
 * links their clusters. Only those links, one for each pair of clusters that meet at a border, come to the driver.
 */
package io.loxo.cluster;
