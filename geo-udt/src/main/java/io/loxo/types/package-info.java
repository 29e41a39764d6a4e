/**
 * The fourteen types as Spark UDTs over {@code BinaryType}. Parquet and Delta schemas hold these classes' names, and
 * the Python names that they give: neither can ever change.
 */
package io.loxo.types;
