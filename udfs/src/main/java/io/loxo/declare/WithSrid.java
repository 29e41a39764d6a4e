package io.loxo.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that takes and gives projected shapes as they are stored, with their SRID. Any other method gets plain
 * WKB, and its result is put into the grid of its arguments: see {@link Lift#GRID}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface WithSrid {}
