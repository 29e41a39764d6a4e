/** The format "flatgeobuf". */
package io.loxo.source.flatgeobuf;
