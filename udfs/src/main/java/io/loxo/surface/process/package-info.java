/** Algorithms that are written once for every surface. */
package io.loxo.surface.process;
