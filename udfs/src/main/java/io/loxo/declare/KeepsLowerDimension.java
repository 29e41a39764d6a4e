package io.loxo.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an intersection by MSQL's rule, which keeps only the lower dimension of its arguments. It drops the border of
 * neighbours and the point where lines cross, which PostGIS and geography keep.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface KeepsLowerDimension {}
