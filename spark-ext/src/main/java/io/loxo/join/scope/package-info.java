/**
 * Finds the equality keys and the window of a join, and gives each row its group and its period.
 *
 * <p>A window needs two inequalities between the sides, one in each direction. {@code Inequalities} reads them off the logic of a
 * term, such as an OR that leaves an end open. {@code Estimates} multiplies out the arithmetic of a comparison into a
 * {@code Sum}, whose parts each belong to one side. {@code Window} picks two inequalities that speak of the same thing, and moves
 * each part to its own side. The join tests the terms again on each pair, so a period may be too long but never too short.
 */
package io.loxo.join.scope;
