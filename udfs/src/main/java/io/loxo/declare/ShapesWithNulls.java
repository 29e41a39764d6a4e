package io.loxo.declare;

/** An array of shapes for a method that answers by position. A plain {@code byte[][]} comes without its NULLs. */
@SuppressWarnings("ArrayRecordComponent") // it is only passed on, and never compared
public record ShapesWithNulls(byte[][] shapes) {}
