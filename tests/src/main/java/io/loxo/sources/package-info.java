/** Reads the public data sets behind the benchmark and the quick start. {@code tests/fetch-sources} downloads them. */
package io.loxo.sources;
