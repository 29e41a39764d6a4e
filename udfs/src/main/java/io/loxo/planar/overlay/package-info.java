/**
 * Set operations, by JTS's OverlayNG, a cluster of parts at a time. A result is a multi shape of one dimension, and what
 * is left of lower ones is dropped. Only a collection that mixes dimensions can give a collection. {@code LineClip}
 * and {@code RingCut} spare the overlay where a polygon's border plainly crosses a line or a small ring.
 */
package io.loxo.planar.overlay;
