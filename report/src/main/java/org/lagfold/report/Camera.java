package org.lagfold.report;

import java.util.List;
import java.util.stream.IntStream;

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

    private static final int SAMPLES = 1000;

    static final Camera USUAL = new Camera(Math.toRadians(-58), Math.toRadians(24), new Xy(386, 292), 362);

    /** Of the views in which all three axes can be read, the one that spreads some positions widest. */
    static Camera facing(List<Xyz> positions) {
        Camera best = USUAL;
        double widest = 0;
        for (int quarter = 0; quarter < 360; quarter += 90) {
            for (int azimuth : new int[] {-58, -45, -32}) {
                for (int elevation : new int[] {18, 26}) {
                    Camera camera = new Camera(
                            Math.toRadians(quarter + azimuth), Math.toRadians(elevation), USUAL.middle, USUAL.size);
                    double spread = camera.spread(positions);
                    if (spread > 1.01 * widest) {
                        best = camera;
                        widest = spread;
                    }
                }
            }
        }
        return best;
    }

    /** The determinant of the covariance of their pixels, but for a factor. */
    private double spread(List<Xyz> positions) {
        int stride = 1 + positions.size() / SAMPLES;
        List<Xy> pixels = IntStream.iterate(0, k -> k < positions.size(), k -> k + stride)
                .mapToObj(k -> pixel(positions.get(k)))
                .toList();
        double x = pixels.stream().mapToDouble(Xy::x).average().orElse(0);
        double y = pixels.stream().mapToDouble(Xy::y).average().orElse(0);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (Xy p : pixels) {
            xx += (p.x() - x) * (p.x() - x);
            xy += (p.x() - x) * (p.y() - y);
            yy += (p.y() - y) * (p.y() - y);
        }
        return xx * yy - xy * xy;
    }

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
