/**
 * Workarounds for JTS 1.20. Each leaves ordinary input to JTS, and steps in only on its trigger. The numbers are those of
 * JTS's issues and pull requests, and its master already has 1099, 1117, 1161, 1173, 1174 and 1175. {@code JtsFaultsTest} fails for each wrong answer once JTS has mended it, and the
 * workaround can then go.
 *
 * <table>
 *   <caption>The workarounds</caption>
 *   <tr><th>Where<th>Trigger<th>What JTS does there<th>Upstream
 *   <tr><td>BufferOutline<td>A closed line that is small beside the radius<td>Leaves a false hole, or a speck outside
 *       <td>876, 1117, 1161
 *   <tr><td>CrowdedBuffer, CrowdedOffset<td>Many vertices within one radius, as a parked van's pings are
 *       <td>Takes quadratic time and memory<td>
 *   <tr><td>Overlayer, Clusters, ManyRings, ManyRingsFixer<td>Over 256 parts or rings
 *       <td>Compares each hole of the result with each shell<td>1173
 *   <tr><td>Noding<td>Two edges that leave a node in the same rounded direction
 *       <td>Takes a neighbouring polygon for inside, with no error<td>
 *   <tr><td>relate<td>Lines, shapes of several rings, and a small shape beside a large one
 *       <td>Gives a wrong matrix, or reads the large shape each time<td>1099, 1175
 *   <tr><td>valid<td>Over 256 holes<td>Scans the shell for each hole<td>
 *   <tr><td>triangulate<td>Triangles of over 1,000 sites or of a grid, and all cells, concave hulls and
 *       triangles of polygons, whose faults cannot be checked for cheaply
 *       <td>Gives invalid cells, and at great size throws or is quadratic<td>
 * </table>
 */
package io.loxo.planar.jtsfix;
