/** Keeps what an earlier release stored in a catalog working as it did. */
package io.loxo.stored;
