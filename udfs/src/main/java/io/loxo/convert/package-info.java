/** Functions between shapes and text or bytes, and between the two families. */
package io.loxo.convert;
