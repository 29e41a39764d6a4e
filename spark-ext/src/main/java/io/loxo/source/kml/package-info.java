/** The format "kml". */
package io.loxo.source.kml;
