package org.lagfold.report;

import java.util.List;

/**
 * A parallel view of the unit cube from above.
 *
 * @param azimuth the angle from the x axis to the viewer, against the clock
 * @param middle the pixel of the cube's centre
 * @param size the pixels to a unit length
 */
record Camera(double azimuth, double elevation, Xy middle, double size) {
    private static final Xyz CENTRE = new Xyz(0.5, 0.5, 0.5);
    private static final double DEPTH = 1.6;

    /** The direction to the viewer. */
    Xyz eye() {
        return direction(azimuth, elevation);
    }

    private static Xyz direction(double azimuth, double elevation) {
        return new Xyz(
                Math.cos(azimuth) * Math.cos(elevation), Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation));
    }

    Xy pixel(Xyz p) {
        Xyz offset = p.minus(CENTRE);
        return new Xy(
                middle.x() + size * offset.dot(direction(azimuth + Math.PI / 2, 0)),
                middle.y() - size * offset.dot(direction(azimuth, elevation + Math.PI / 2)));
    }

    /** The mean over some positions: about 0 at the far side of the cube and 1 at the near one. */
    double nearness(List<Xyz> positions) {
        Xyz eye = eye();
        double sum = 0;
        for (Xyz position : positions) {
            sum += eye.dot(position.minus(CENTRE));
        }
        return 0.5 + sum / positions.size() / DEPTH;
    }

    /** That of either side of a flat polygon, lit from above the viewer's left shoulder. */
    double brightness(List<Xyz> corners) {
        Xyz first = corners.get(0);
        Xyz normal = corners.get(2)
                .minus(first)
                .cross(corners.get(corners.size() - 1).minus(corners.get(1)));
        double facing =
                Math.abs(normal.dot(direction(azimuth - 0.5, elevation + 0.45))) / Math.sqrt(normal.dot(normal));
        return Double.isNaN(facing) ? 1 : 0.6 + 0.4 * facing;
    }
}
