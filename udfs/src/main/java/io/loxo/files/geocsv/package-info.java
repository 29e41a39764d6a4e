/** Reads a CSV table of places as people save it. Its layout is guessed from its first rows. */
package io.loxo.files.geocsv;
