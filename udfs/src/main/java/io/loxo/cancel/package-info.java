/** Lets the long loops of the algorithms stop when their query is cancelled, without knowing of Spark. */
package io.loxo.cancel;
