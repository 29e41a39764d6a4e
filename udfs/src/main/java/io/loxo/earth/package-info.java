/** The three models of the Earth that turn coordinates into metres: the World-Point plane, a sphere, and WGS 84. */
package io.loxo.earth;
