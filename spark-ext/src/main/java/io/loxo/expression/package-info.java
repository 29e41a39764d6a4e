/**
 * Loxo's Catalyst expressions. {@link io.loxo.expression.SpatialCall} stands for a call of any spatial function: its
 * generated code and its interpreter call the same static method. {@link io.loxo.expression.SpatialAggregate} does the same
 * for aggregates. {@link io.loxo.expression.GridBoundary} takes the SRID off projected shapes, and puts it on results.
 * The other classes convert values, and carry errors and warnings from the tasks to the user.
 */
package io.loxo.expression;
