/** The race of Loxo, Apache Sedona and a bare scan. {@code tests/benchmark} runs it; docs/benchmark.md has the method. */
package io.loxo.bench;
