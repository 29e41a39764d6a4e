/** The bridge between the stored form and JTS, which is both the class that users see and the hard geometry. */
package io.loxo.jts;
