/** Well-Known Text, straight between UTF-8 bytes and the stored form, with no object for each vertex. */
package io.loxo.wkt;
