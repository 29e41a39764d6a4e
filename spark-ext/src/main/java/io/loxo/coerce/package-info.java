/**
 * Spark neither casts nor widens a UDT. These rules do, construct by construct, and mend the places where Spark would
 * take a shape for plain bytes without a word.
 */
package io.loxo.coerce;
