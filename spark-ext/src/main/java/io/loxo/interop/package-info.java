/** Scala's collections, case classes and partial functions, kept here so that the other packages read as plain Java. */
package io.loxo.interop;
