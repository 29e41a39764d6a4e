/**
 * MSQL's literals, casts and type names. SQL that Spark's parser accepts is never touched. What it rejects is rewritten
 * token by token into SQL that it accepts, with Spark's own grammar to tell a type from a column of the same name.
 */
package io.loxo.dialect;
