/**
 * Registers the catalog's functions with Spark, and builds the expression for each call. A spatial function becomes a
 * call of its declared method. A range function or a generic one is put together from Spark's own expressions.
 */
package io.loxo.register;
