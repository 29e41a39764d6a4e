/** KML and its zipped form KMZ, as Google Earth and Google My Maps save them. */
package io.loxo.files.kml;
