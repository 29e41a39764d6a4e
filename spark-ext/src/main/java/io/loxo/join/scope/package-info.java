/**
 * Narrows a join's search by its other terms. Take {@code a.fleet = b.fleet AND abs(a.t - b.t) < 60} beside a distance:
 * an index of places alone would find every vehicle that ever passed there, and drop nearly all of those pairs later.
 * So each row gets a <em>group</em>, which is a hash of its equality keys, and a <em>period</em>, which is an interval
 * on one axis. Two rows are candidates only if their groups are equal and their periods overlap, as in a band join.
 * The join tests the terms again on each pair, so a period may be too long but never too short.
 *
 * <p>The terms that give the periods are the <em>window</em>: two inequalities between the sides, one in each
 * direction. {@code Inequalities} finds those that a term implies. {@code Estimates} multiplies out each one into a
 * {@code Sum} whose parts belong to one side each, such as {@code a.t - b.t - 60}. {@code Window} picks two sums that
 * bound the same quantity and separates their sides, which gives {@code [a.t, a.t]} and {@code [b.t - 60, b.t + 60]}.
 */
package io.loxo.join.scope;
