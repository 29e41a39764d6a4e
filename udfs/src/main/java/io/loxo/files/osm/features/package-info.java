/** Gives OpenStreetMap's ways and relations their shapes, from the nodes and members that a file holds. */
package io.loxo.files.osm.features;
