/**
 * The Catalyst side of a function. {@link io.loxo.expression.SpatialCall} is the one expression behind all of them: its
 * generated code and its interpreter call the same static method.
 */
package io.loxo.expression;
