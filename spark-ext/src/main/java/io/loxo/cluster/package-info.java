/**
 * {@code ST_ClusterDBSCAN} as an operator. With PARTITION BY, each group is clustered in its task.
 *
 * <p>With {@code OVER ()}, the map is cut into the cells of a partitioned join. A row is at home in the cell of its first
 * vertex. Each cell clusters what it has, and names each cluster by its least core. A core that several cells have links their
 * clusters. Only those links, one for each pair of clusters that meet at a border, come to the driver.
 *
 * <p>A cell must know which of its shapes are cores. A point also goes to each cell within twice the distance. A cell then has
 * all the neighbours of its own rows' neighbours, and can tell by itself. That would not do for lines and polygons: the
 * neighbours of one long line lie anywhere along it, so every row would have to go to every cell. Such a shape goes only to
 * the cells within the distance of its own box. For the shapes that several cells have, those cells then agree in two steps on
 * which are cores ({@code SharedCores}), and on the nearest core of each of the others ({@code ClusterNumbers}).
 */
package io.loxo.cluster;
