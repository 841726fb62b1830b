package org.lagfold.report;

import java.util.List;

/**
 * A parallel view of the unit cube from above.
 *
 * @param azimuth the angle from the x axis to the viewer, against the clock
 * @param middle the pixel of the cube's centre
 * @param size the pixels to a unit length
 */
record Camera(double azimuth, Xy middle, double size) {
    private static final double ELEVATION = Math.toRadians(24);
    private static final Xyz CENTRE = new Xyz(0.5, 0.5, 0.5);

    /** The direction to the viewer. */
    Xyz eye() {
        return direction(azimuth, ELEVATION);
    }

    private static Xyz direction(double azimuth, double elevation) {
        return new Xyz(
                Math.cos(azimuth) * Math.cos(elevation), Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation));
    }

    Xy pixel(Xyz p) {
        Xyz offset = p.minus(CENTRE);
        return new Xy(
                middle.x() + size * offset.dot(direction(azimuth + Math.PI / 2, 0)),
                middle.y() - size * offset.dot(direction(azimuth, ELEVATION + Math.PI / 2)));
    }

    /** The mean over some positions; larger is nearer to the viewer. */
    double nearness(List<Xyz> positions) {
        return positions.stream().mapToDouble(eye()::dot).average().orElseThrow();
    }

    /** That of either side of a flat polygon, lit from above the viewer's left shoulder. */
    double brightness(List<Xyz> corners) {
        Xyz first = corners.get(0);
        Xyz normal = corners.get(2)
                .minus(first)
                .cross(corners.get(corners.size() - 1).minus(corners.get(1)));
        double facing =
                Math.abs(normal.dot(direction(azimuth - 0.5, ELEVATION + 0.45))) / Math.sqrt(normal.dot(normal));
        return Double.isNaN(facing) ? 1 : 0.6 + 0.4 * facing;
    }
}
