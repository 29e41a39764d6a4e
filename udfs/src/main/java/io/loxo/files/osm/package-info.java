/**
 * Reads OpenStreetMap's PBF format. A file is a row of blocks, each of which is a length, a header and a blob that holds a
 * message of Protocol Buffers. The first block lists the features that a reader needs, and the others hold the elements.
 *
 * <p>The format has no index and no marker between blocks. A reader of a byte range therefore follows the headers from the
 * start of the file, skips the blobs before its range, and reads the blocks that start within it.
 */
package io.loxo.files.osm;
