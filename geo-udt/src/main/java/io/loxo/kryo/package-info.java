/** Kryo serialization of JTS geometries, for RDDs, broadcasts and closures. DataFrames hold WKB and need none. */
package io.loxo.kryo;
