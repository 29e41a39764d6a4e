/** Functions that read a shape's coordinates, parts and properties. */
package io.loxo.inspect;
