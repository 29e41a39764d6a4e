/**
 * Searching shapes: where a point lies, whether two shapes meet, and their closest and farthest points.
 *
 * <p>{@link io.loxo.index.Shape} answers by scanning the bytes, and builds an index once it has been asked often enough
 * to pay for one. That one rule serves a literal, a value that repeats, a join's build side, and two large shapes
 * against each other. Scan and index feed the same edge tests, so they give the same answer.
 */
package io.loxo.index;
