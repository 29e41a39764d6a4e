/** FlatGeobuf: a header, a packed Hilbert R-tree with its root first, and then the features in the order of its leaves. */
package io.loxo.files.flatgeobuf;
