/**
 * The stored form of a value, and all that knows its layout.
 *
 * <p>A stored value is little-endian, two-dimensional ISO WKB with nothing before or after it. Coordinates are finite
 * and never -0, outer rings run counter-clockwise and holes clockwise, and an empty point is two NaNs. So equal shapes
 * with the same vertices have equal bytes, which is what {@code =} and GROUP BY compare.
 *
 * <p>{@link io.loxo.wkb.WkbParser} brings foreign WKB into that form. The readers assume it, but check every header and
 * count, since a user can lay a spatial type over any Parquet bytes.
 */
package io.loxo.wkb;
