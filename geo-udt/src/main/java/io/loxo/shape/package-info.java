/** The vocabulary that every other package shares: kinds of shape, the fourteen SQL types, and Loxo's error. */
package io.loxo.shape;
