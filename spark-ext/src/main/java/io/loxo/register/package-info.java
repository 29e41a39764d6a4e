/** Turns the catalog's declarations into entries of Spark's function registry. */
package io.loxo.register;
