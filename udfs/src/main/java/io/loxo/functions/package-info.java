/** The list of all functions. */
package io.loxo.functions;
