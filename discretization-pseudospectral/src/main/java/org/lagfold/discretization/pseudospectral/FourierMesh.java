package org.lagfold.discretization.pseudospectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.numerics.polynomial.PiecewiseMesh;
import org.lagfold.numerics.polynomial.Quadrature;

/**
 * Trigonometric polynomials of degree K, collocated at 2K + 1 equally spaced nodes. The error falls geometrically for
 * an analytic orbit, and is read from the last Fourier coefficients. Every row of the Jacobian is full, so a solve
 * costs O((nK)^3), and spikes or long plateaus soon exhaust the largest K. Segments are Chebyshev panels of high
 * degree.
 */
final class FourierMesh implements PeriodicMesh {
    private static final int FEWEST_HARMONICS = 10;
    private static final int MOST_HARMONICS = 400;
    private static final int PANEL_DEGREE = 14;

    /** A new mesh aims at this share of the tolerance, so that it serves for some steps. */
    private static final double AIM = 0.05;

    private final int harmonics;
    private final int size;
    private final boolean fixedSize;
    private final Quadrature panelRule;

    /** The sine and cosine of {@code pi j / size}, once round the circle. */
    private final double[] sin;

    private final double[] cos;

    FourierMesh(int harmonics, boolean fixedSize, Quadrature panelRule) {
        this.harmonics = harmonics;
        this.fixedSize = fixedSize;
        this.panelRule = panelRule;
        size = 2 * harmonics + 1;
        sin = IntStream.range(0, 2 * size)
                .mapToDouble(j -> Math.sin(Math.PI * j / size))
                .toArray();
        cos = IntStream.range(0, 2 * size)
                .mapToDouble(j -> Math.cos(Math.PI * j / size))
                .toArray();
    }

    /** The Chebyshev points without the first, where the initial value takes the place of the equation. */
    static Quadrature panelRule() {
        return Quadrature.at(Arrays.copyOfRange(Quadrature.chebyshevPoints(PANEL_DEGREE), 1, PANEL_DEGREE + 1));
    }

    /** Evaluates the Dirichlet kernels. The nearest node's, which is 0/0 there, follows from their sum being 1. */
    @Override
    public void locate(double s, Stencil stencil) {
        double position = (s - Math.floor(s)) * size;
        int nearest = (int) Math.round(position);
        double offset = Math.PI * (position - nearest);
        double sinFast = Math.sin(offset);
        double cosFast = Math.cos(offset);
        double sinSlow = Math.sin(offset / size);
        double cosSlow = Math.cos(offset / size);
        double valueSum = 0;
        double slopeSum = 0;
        for (int k = 1; k < size; k++) {
            double inverseSin = 1 / (sinSlow * cos[k] + cosSlow * sin[k]);
            double cotangent = (cosSlow * cos[k] - sinSlow * sin[k]) * inverseSin;
            double factor = k % 2 == 0 ? inverseSin : -inverseSin;
            stencil.nodes()[k] = nearest < k ? nearest - k + size : nearest - k;
            stencil.values()[k] = factor * sinFast / size;
            stencil.slopes()[k] = factor * Math.PI * (cosFast - sinFast * cotangent / size);
            valueSum += stencil.values()[k];
            slopeSum += stencil.slopes()[k];
        }
        stencil.nodes()[0] = nearest % size;
        stencil.values()[0] = 1 - valueSum;
        stencil.slopes()[0] = -slopeSum;
    }

    @Override
    public double error(double[] values, double[] tolerances) {
        return tail(amplitudes(values, tolerances, tailStart(harmonics)), harmonics);
    }

    /** The tail spans several harmonics, since a symmetric orbit lacks all but every m-th. */
    private static int tailStart(int degree) {
        return Math.max(2, degree - Math.max(3, degree / 10));
    }

    private static double tail(double[] amplitudes, int degree) {
        return Arrays.stream(amplitudes, tailStart(degree), degree + 1).sum();
    }

    /** The amplitude of each harmonic from the first on, in units of the tolerance and in the worst component. */
    private double[] amplitudes(double[] values, double[] tolerances, int first) {
        int n = tolerances.length;
        double[] amplitudes = new double[harmonics + 1];
        for (int k = first; k <= harmonics; k++) {
            for (int c = 0; c < n; c++) {
                double re = 0;
                double im = 0;
                for (int j = 0; j < size; j++) {
                    int angle = 2 * (j * k % size);
                    re += (values[j * n + c] - values[c]) * cos[angle];
                    im += (values[j * n + c] - values[c]) * sin[angle];
                }
                amplitudes[k] = Math.max(amplitudes[k], 2 * Math.hypot(re, im) / (size * tolerances[c]));
            }
        }
        return amplitudes;
    }

    @Override
    public Optional<PeriodicMesh> adapt(double[] values, double[] tolerances) {
        if (fixedSize) {
            return Optional.empty();
        }
        double[] amplitudes = amplitudes(values, tolerances, 1);
        double error = tail(amplitudes, harmonics);
        if (error > 0.7) {
            int larger = Math.min(MOST_HARMONICS, (int) Math.ceil(harmonics * (error > 100 ? 1.6 : 1.25)));
            return larger > harmonics ? Optional.of(resized(larger)) : Optional.empty();
        }
        int enough = harmonics;
        while (enough > FEWEST_HARMONICS && tail(amplitudes, enough - 1) < AIM) {
            enough--;
        }
        return enough < 0.75 * harmonics ? Optional.of(resized(enough)) : Optional.empty();
    }

    private PeriodicMesh resized(int degree) {
        return new FourierMesh(degree, fixedSize, panelRule);
    }

    @Override
    public PeriodicMesh refine() {
        return resized(harmonics + Math.max(4, harmonics / 2));
    }

    @Override
    public PeriodicMesh twice() {
        return resized(2 * harmonics);
    }

    @Override
    public Unrolled unroll(double near, DoubleUnaryOperator density) {
        // Polynomials need more nodes for a wave than Fourier modes do.
        double[] panels = PiecewiseMesh.uniform(2 + 2 * size / PANEL_DEGREE);
        double[] finer = PiecewiseMesh.subdivide(panels, PANEL_DEGREE, s -> density.applyAsDouble(near + s));
        return new Unrolled(near, new PiecewiseMesh(finer, panelRule, PiecewiseMesh.Ends.FREE));
    }

    @Override
    public MeshLayout layout() {
        return new MeshLayout(Pseudospectral.ID, harmonics, List.of(0.0, 1.0));
    }

    @Override
    public boolean fixedSize() {
        return fixedSize;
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
