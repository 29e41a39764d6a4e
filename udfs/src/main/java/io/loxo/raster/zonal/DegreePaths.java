package io.loxo.raster.zonal;

import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.errors.Limit;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Vector;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.sphere.flat.FlatMap;
import io.loxo.wkb.PathCursor.Role;
import org.locationtech.jts.geom.Coordinate;

/**
 * Draws a shape of any family with edges that are straight in degrees. Longitudes never jump within a path, so they may pass
 * 180, and a ring round a pole ends a whole turn from its start.
 */
final class DegreePaths {
    /** Up to this many degrees, and away from the poles, an arc is a parabola to a fraction of a millimetre. */
    private static final double SHORT_ARC = 0.05;

    /** A straight edge is first cut into pieces of this length, so that none can be taken for the other way round. */
    private static final double LONGEST_METRES = 2e6;

    private final Paths shape;
    private final Paths drawing;
    private final EdgeFollower follower;

    private DegreePaths(Paths shape, Georeference map) {
        this.shape = shape;
        drawing = new Paths(2 * shape.size());
        follower = new EdgeFollower(drawing, EdgeFollower.Plane.DEGREES, map);
    }

    static Paths ofGeography(Paths shape, Georeference map) {
        return new DegreePaths(shape, map).alongArcs();
    }

    static Paths ofGeometry(Paths shape, Georeference map) {
        return new DegreePaths(shape, map).alongStraightEdges(Crs.WORLD_POINT, WorldPoint.METRES_PER_UNIT_AT_EQUATOR);
    }

    static Paths ofProjected(Paths shape, Grid grid, Georeference map) {
        return new DegreePaths(shape, map).alongStraightEdges(grid.crs(), grid.metresPerUnit());
    }

    private Paths alongStraightEdges(FlatMap source, double metresPerUnit) {
        for (int path = 0; path < shape.count(); path++) {
            int first = shape.start(path);
            Coordinate place = source.toDegrees(new Coordinate(shape.x(first), shape.y(first)));
            drawing.add(place.x, place.y);
            for (int i = first + 1; i < shape.end(path); i++) {
                double dx = shape.x(i) - shape.x(i - 1);
                double dy = shape.y(i) - shape.y(i - 1);
                double metres = Math.sqrt(dx * dx + dy * dy) * metresPerUnit;
                int pieces = Math.max(1, Limit.VERTICES.check("the zone", Math.ceil(metres / LONGEST_METRES)));
                for (int left = pieces - 1; left >= 0; left--) {
                    Coordinate end = new Coordinate(shape.x(i) - dx * left / pieces, shape.y(i) - dy * left / pieces);
                    straightTo(source, end, dx / pieces, dy / pieces);
                }
            }
            endPath(path);
        }
        return drawing;
    }

    private void straightTo(FlatMap source, Coordinate end, double dx, double dy) {
        Coordinate place = source.toDegrees(end);
        if (Math.abs(place.x - drawing.lastX()) + Math.abs(place.y - drawing.lastY())
                <= EdgeFollower.STRAIGHT_DEGREES) {
            follower.lineTo(place.x, place.y);
            return;
        }
        EdgeFollower.Curve edge = (share, point) -> {
            Coordinate inner = source.toDegrees(new Coordinate(end.x - dx * (1 - share), end.y - dy * (1 - share)));
            point[0] = inner.x;
            point[1] = inner.y;
        };
        follower.follow(edge, place.x, place.y);
    }

    private Paths alongArcs() {
        for (int path = 0; path < shape.count(); path++) {
            int first = shape.start(path);
            drawing.add(shape.x(first), latitude(first));
            for (int i = first + 1; i < shape.end(path); i++) {
                if (spansMap(path, i)) {
                    drawing.add(drawing.lastX() + (shape.x(i) - shape.x(i - 1)), latitude(i));
                } else {
                    arcTo(shape.x(i - 1), latitude(i - 1), shape.x(i), latitude(i));
                }
            }
            endPath(path);
        }
        return drawing;
    }

    private double latitude(int vertex) {
        double lat = shape.y(vertex);
        if (Math.abs(lat) <= 90) {
            return lat;
        }
        return Math.abs(lat) <= FlatEdges.MOST_LATITUDE ? Math.copySign(90, lat) : WorldPoint.checkLatitude(lat);
    }

    /** Whether an edge is a flat map's own, as the top of a world box is: it joins two edges along the sides of the map. */
    private boolean spansMap(int path, int end) {
        if (Math.abs(shape.x(end) - shape.x(end - 1)) != 360 || !shape.areRings()) {
            return false;
        }
        int before = end - 1 == shape.start(path) ? shape.end(path) - 2 : end - 2;
        int after = end + 1 == shape.end(path) ? shape.start(path) + 1 : end + 1;
        return shape.x(before) == shape.x(end - 1)
                && shape.x(after) == shape.x(end)
                && (shape.y(before) - shape.y(end - 1)) * (shape.y(after) - shape.y(end)) > 0;
    }

    private void arcTo(double fromLon, double fromLat, double lon, double lat) {
        double width = WorldPoint.wrapLongitude(lon - fromLon);
        double height = lat - fromLat;
        double degrees = Math.abs(width) + Math.abs(height);
        if (width == 0 || degrees <= EdgeFollower.STRAIGHT_DEGREES) {
            follower.lineTo(lon, lat);
        } else if (Math.abs(fromLat) == 90 || Math.abs(lat) == 90) {
            // An arc from a pole runs along the meridian of its other end.
            follower.lineTo(Math.abs(lat) == 90 ? fromLon : lon, Math.abs(lat) == 90 ? lat : fromLat);
            follower.lineTo(lon, lat);
        } else if (degrees <= SHORT_ARC && Math.abs(lat) < 80) {
            follower.follow(shortArc(fromLon, fromLat, width, height), lon, lat);
        } else if (Math.abs(width) == 180 && fromLat != -lat) {
            double pole = Math.copySign(90, fromLat + lat);
            follower.lineTo(fromLon, pole);
            follower.lineTo(lon, pole);
            follower.lineTo(lon, lat);
        } else {
            follower.follow(longArc(Vector.of(fromLon, fromLat), Vector.of(lon, lat)), lon, lat);
        }
    }

    /** The parabola that has the second derivatives of a great circle, which saves most of the trigonometry. */
    private static EdgeFollower.Curve shortArc(double lon, double lat, double width, double height) {
        double sin = Math.sin(Math.toRadians(lat + height / 2));
        double cos = Math.sqrt(1 - sin * sin);
        double east = -sin / cos * Math.toRadians(width) * height;
        double north = sin * cos * Math.toRadians(width) * width / 2;
        return (share, point) -> {
            point[0] = lon + share * (width + (1 - share) * east);
            point[1] = lat + share * (height + (1 - share) * north);
        };
    }

    private static EdgeFollower.Curve longArc(Vector from, Vector to) {
        double angle = from.angle(to);
        if (angle > Math.PI - 1e-9) {
            throw new LoxoException(
                    "Invalid geometry",
                    "an edge of the zone joins two opposite points of the globe, and so has no one course. Add a vertex between them");
        }
        return (share, point) -> {
            Vector place = from.times(Math.sin((1 - share) * angle)).plus(to.times(Math.sin(share * angle)));
            point[0] = place.lon();
            point[1] = place.lat();
        };
    }

    /** Rounding in the whole turns must not leave a ring open. */
    private void endPath(int path) {
        int first = drawing.start(path);
        Role role = shape.role(path);
        if (shape.areRings() && Math.abs(drawing.lastX() - drawing.x(first)) < 180) {
            drawing.set(drawing.size() - 1, drawing.x(first), drawing.y(first));
        }
        drawing.endPath(role);
    }
}
