/**
 * Every SQL function is declared here, in the class that is named for its heading in the reference. A method here is
 * thin: it carries the signatures, the description and an example, and calls an algorithm of another package.
 * {@link io.loxo.functions.Catalog} lists the classes.
 *
 * <p>One method serves geometry and geography wherever they share an algorithm, in a way that {@link io.loxo.declare.Lift}
 * names. Geography has a method of its own only where its algorithm differs, as a buffer's does.
 */
package io.loxo.functions;
