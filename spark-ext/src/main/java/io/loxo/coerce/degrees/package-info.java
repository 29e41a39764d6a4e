/**
 * Finds longitudes and latitudes that a query takes for World-Point units.
 *
 * <p>{@code ST_Point(15.98, 45.81)} is a valid place 7 m from (0, 0), so no single value proves a mistake, and a task
 * that looks at its own rows would judge one stray row differently under each partitioning. The check therefore runs on
 * the driver, before the query is optimized, in three steps:
 *
 * <ol>
 *   <li>{@code DegreesCheck} finds the calls and the writes whose result depends on the place on Earth.
 *   <li>{@code Lineage} follows their geometry back through the plan, to where its numbers entered: a constructor, a
 *       parser, or a column of a table.
 *   <li>{@code Sampler} reads the first values there, and stops at the first one that cannot be degrees. Real data
 *       thus costs one row of one task, and the query's own rows cost nothing.
 * </ol>
 *
 * <p>{@code LateCasts} follows the same lineage from each place where geometry's numbers are read as geography, and refuses
 * what a step before it has already spoilt. {@code Boxes} mends the commonest such case, a box that is cast at once.
 */
package io.loxo.coerce.degrees;
