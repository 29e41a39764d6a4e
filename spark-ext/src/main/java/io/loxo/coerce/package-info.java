/**
 * Spark neither casts nor widens a user-defined type (UDT), so these analyzer rules do that for the spatial types. They also
 * correct the places where Spark would silently treat a shape as plain bytes.
 */
package io.loxo.coerce;
