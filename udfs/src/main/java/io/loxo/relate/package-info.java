/**
 * The predicates. Each goes from cheap to dear: boxes, then where vertices lie and whether edges meet, on the bytes,
 * and the DE-9IM matrix only for what that leaves open. No step depends on whether an index has been built, so a join and
 * a filter always agree. An empty shape relates to nothing.
 */
package io.loxo.relate;
