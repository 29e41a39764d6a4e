/**
 * What users call: {@link io.loxo.LoxoExtensions} for {@code spark.sql.extensions}, {@code Functions} for DataFrames,
 * and {@link io.loxo.Loxo}. The types are in {@link io.loxo.types.SpatialTypes}. No other package is public API.
 */
package io.loxo;
