/** The format "gpx". */
package io.loxo.source.gpx;
