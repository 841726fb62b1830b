package org.lagfold.discretization.pseudospectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;

/**
 * Trigonometric interpolation at N equally spaced nodes, with the frequencies up to (N - 1)/2. For an odd N these are
 * whole numbers, and the functions periodic. For an even N they are odd halves, and the functions change sign in each
 * period.
 */
final class Harmonics implements Mesh {
    private final int size;

    /** The sine and cosine of {@code pi j / size}, once round the circle. */
    private final double[] sin;

    private final double[] cos;

    Harmonics(int size) {
        this.size = size;
        sin = IntStream.range(0, 2 * size)
                .mapToDouble(j -> Math.sin(Math.PI * j / size))
                .toArray();
        cos = IntStream.range(0, 2 * size)
                .mapToDouble(j -> Math.cos(Math.PI * j / size))
                .toArray();
    }

    /**
     * Evaluates the Dirichlet kernels. The nearest node's is 0/0 there, and follows from the others, since together
     * they reproduce the slowest cosine.
     */
    @Override
    public void locate(double s, Stencil stencil) {
        boolean periodic = size % 2 == 1;
        double position = (s - Math.floor(s)) * size;
        int nearest = (int) Math.round(position);
        double offset = Math.PI * (position - nearest);
        double sinFast = Math.sin(offset);
        double cosFast = Math.cos(offset);
        double sinSlow = Math.sin(offset / size);
        double cosSlow = Math.cos(offset / size);
        double sign = periodic || Math.floor(s) % 2 == 0 ? 1 : -1;
        double valueSum = 0;
        double slopeSum = 0;
        for (int k = 1; k < size; k++) {
            double inverseSin = 1 / (sinSlow * cos[k] + cosSlow * sin[k]);
            double cosine = cosSlow * cos[k] - sinSlow * sin[k];
            double factor = k % 2 == 0 ? inverseSin : -inverseSin;
            double value = factor * sinFast / size;
            double slope = factor * Math.PI * (cosFast - sinFast * cosine * inverseSin / size);
            double turned = nearest < k && !periodic ? -sign : sign;
            stencil.nodes()[k] = nearest < k ? nearest - k + size : nearest - k;
            stencil.values()[k] = turned * value;
            stencil.slopes()[k] = turned * slope;
            valueSum += periodic ? value : value * cosine;
            slopeSum += periodic ? slope : slope * cosine;
        }
        double own = periodic ? 1 : (nearest == size ? -sign : sign) / cosSlow;
        stencil.nodes()[0] = nearest % size;
        stencil.values()[0] = own * (1 - valueSum);
        stencil.slopes()[0] = -own * slopeSum;
    }

    @Override
    public double error(double[] values, double[] tolerances) {
        return tail(amplitudes(values, tolerances, tailStart(size / 2)), size / 2);
    }

    /** The tail spans several harmonics, since a symmetric orbit lacks all but every m-th. */
    private static int tailStart(int degree) {
        return Math.max(2, degree - Math.max(3, degree / 10));
    }

    /** The error to expect if the harmonics ended at this degree. */
    static double tail(double[] amplitudes, int degree) {
        return Arrays.stream(amplitudes, tailStart(degree), degree + 1).sum();
    }

    /** The amplitude of each harmonic from the first on, in units of the tolerance and in the worst component. */
    double[] amplitudes(double[] values, double[] tolerances, int first) {
        int n = tolerances.length;
        double[] amplitudes = new double[size / 2 + 1];
        for (int k = first; k < amplitudes.length; k++) {
            for (int c = 0; c < n; c++) {
                double level = size % 2 * values[c];
                double re = 0;
                double im = 0;
                for (int j = 0; j < size; j++) {
                    int angle = j * (2 * k - 1 + size % 2) % (2 * size);
                    re += (values[j * n + c] - level) * cos[angle];
                    im += (values[j * n + c] - level) * sin[angle];
                }
                amplitudes[k] = Math.max(amplitudes[k], 2 * Math.hypot(re, im) / (size * tolerances[c]));
            }
        }
        return amplitudes;
    }

    @Override
    public int nodes() {
        return size;
    }

    @Override
    public double node(int i) {
        return (double) i / size;
    }

    @Override
    public int points() {
        return size;
    }

    @Override
    public double point(int k) {
        return node((k + 1) % size);
    }

    @Override
    public double weight(int k) {
        return 1.0 / size;
    }

    @Override
    public Stencil newStencil() {
        return new Stencil(size);
    }
}
