/** The format "geocsv". It reads through {@code io.loxo.files.geocsv}, and writes through Spark's CSV writer. */
package io.loxo.source.geocsv;
