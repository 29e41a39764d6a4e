/**
 * The window functions of coverages. Spark's own window gives all rows of a frame one value, but these give each row its
 * own part of one computation. So a rule takes them out of Spark's windows, and an operator gathers each partition of
 * the window in one task.
 */
package io.loxo.coverage;
