/**
 * Plans spatial joins, which Spark would run as nested loops because they have no equality key. {@code Condition} finds
 * a term that an index can serve, {@code Sides} chooses the side to index and whether to broadcast it, and
 * {@code SpatialJoinStrategy} builds the operator. The other classes are optimizer rules that prepare for this:
 * {@code JoiningTerms} and {@code FailingTerms} move the terms that Spark leaves in place because they can fail, and
 * {@code NearestJoins} protects a join on ST_KNN from Spark's own rules.
 */
package io.loxo.join.plan;
