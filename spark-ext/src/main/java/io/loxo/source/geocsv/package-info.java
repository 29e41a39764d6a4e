/** The format "geocsv": a table of places as people save it. Spark's CSV parser cuts it into cells, once its layout has been found. */
package io.loxo.source.geocsv;
