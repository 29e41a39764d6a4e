/**
 * The format "geocsv": a table of places as people save it. Spark's CSV parser cuts a file into cells, once its layout
 * has been found, and Spark's CSV writer writes one.
 */
package io.loxo.source.geocsv;
