/** Functions that derive a new shape from one shape. */
package io.loxo.process;
