/** GPX 1.0 and 1.1, as GPS receivers and sport watches write it. */
package io.loxo.files.gpx;
