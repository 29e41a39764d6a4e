/**
 * Whether a shape meets the OGC rules, and where it breaks them.
 *
 * <p>JTS's IsValidOp does this, but it scans the whole shell for each hole. So for a polygon with over 256 holes, such as
 * a country with its lakes, it is asked only whether edges cross. The holes are then placed through an index, and a
 * union-find over the rings that touch shows whether they cut the interior apart. The verdict is the same, though of
 * several faults another may be named.
 */
package io.loxo.planar.jtsfix.valid;
