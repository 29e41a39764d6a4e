package io.loxo.sources;

import java.io.Serializable;
import org.locationtech.jts.geom.Geometry;

/** A named boundary in longitude and latitude: valid, and cut at longitude 180. */
public record Region(String name, Geometry shape) implements Serializable {}
