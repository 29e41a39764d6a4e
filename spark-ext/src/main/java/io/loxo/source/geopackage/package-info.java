/** The format "geopackage". */
package io.loxo.source.geopackage;
