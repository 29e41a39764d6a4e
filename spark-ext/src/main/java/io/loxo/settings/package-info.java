/** The settings under {@code spark.loxo.}. */
package io.loxo.settings;
