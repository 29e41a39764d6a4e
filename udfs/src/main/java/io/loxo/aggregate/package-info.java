/** The aggregates. Each is a function of an array of shapes; {@link io.loxo.catalog.Aggregation} says how it is fed. */
package io.loxo.aggregate;
