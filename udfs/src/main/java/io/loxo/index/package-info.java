/**
 * Data structures that know nothing of what their boxes and numbers stand for. {@link io.loxo.index.BoxTree} is the
 * R-tree that most searches use, and its note explains the layout. {@code VertexIndex} wraps it for points, and {@code
 * GrowingTree} for a set that grows. {@code Boxes3D} holds the boxes of the trees in three dimensions.
 */
package io.loxo.index;
