/**
 * The format "osm", and the table functions osm_features and osm_roads. Those are ordinary joins and groupings of the format's
 * rows, so no task holds more than one way, one relation or one place. A {@code Step} hands each such group to {@code udfs}.
 */
package io.loxo.source.osm;
