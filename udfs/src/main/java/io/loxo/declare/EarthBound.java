package io.loxo.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method whose answer for geometry depends on where on Earth it lies, since it takes or gives metres, cells, tracks
 * or degrees. Longitudes and latitudes that were taken for World-Point units make it wrong, so its calls are checked.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface EarthBound {}
