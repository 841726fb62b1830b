package org.lagfold.discretization.pseudospectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.numerics.polynomial.PiecewiseMesh;
import org.lagfold.numerics.polynomial.Quadrature;

/**
 * Trigonometric polynomials of degree K, collocated at 2K + 1 equally spaced nodes. The error falls geometrically for
 * an analytic orbit, and is read from the last Fourier coefficients. Every row of the Jacobian is full, so a solve
 * costs O((nK)^3), and spikes or long plateaus soon exhaust the largest K. An unrolled period is made of
 * Chebyshev panels of high degree.
 */
final class FourierMesh implements PeriodicMesh {
    private static final int FEWEST_HARMONICS = 10;
    private static final int MOST_HARMONICS = 400;
    private static final int PANEL_DEGREE = 14;

    /** A new mesh aims at this share of the tolerance, so that it serves for some steps. */
    private static final double AIM = 0.05;

    private final int harmonics;
    private final Harmonics waves;
    private final boolean fixedSize;
    private final Quadrature panelRule;

    FourierMesh(int harmonics, boolean fixedSize, Quadrature panelRule) {
        this.harmonics = harmonics;
        this.fixedSize = fixedSize;
        this.panelRule = panelRule;
        waves = new Harmonics(2 * harmonics + 1);
    }

    /** The Chebyshev points without the first, where the initial value takes the place of the equation. */
    static Quadrature panelRule() {
        return Quadrature.at(Arrays.copyOfRange(Quadrature.chebyshevPoints(PANEL_DEGREE), 1, PANEL_DEGREE + 1));
    }

    @Override
    public void locate(double s, Stencil stencil) {
        waves.locate(s, stencil);
    }

    @Override
    public double error(double[] values, double[] tolerances) {
        return waves.error(values, tolerances);
    }

    @Override
    public Optional<PeriodicMesh> adapt(double[] values, double[] tolerances) {
        if (fixedSize) {
            return Optional.empty();
        }
        double[] amplitudes = waves.amplitudes(values, tolerances, 1);
        double error = Harmonics.tail(amplitudes, harmonics);
        if (error > 0.7) {
            int larger = Math.min(MOST_HARMONICS, (int) Math.ceil(harmonics * (error > 100 ? 1.6 : 1.25)));
            return larger > harmonics ? Optional.of(resized(larger)) : Optional.empty();
        }
        int enough = harmonics;
        while (enough > FEWEST_HARMONICS && Harmonics.tail(amplitudes, enough - 1) < AIM) {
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
    public PeriodicMesh repeated(int times) {
        return resized(times * harmonics);
    }

    @Override
    public Mesh antiperiodic() {
        return new Harmonics(nodes() + 1);
    }

    @Override
    public Unrolled unroll(double near, DoubleUnaryOperator density) {
        // Polynomials need more nodes for a wave than Fourier modes do.
        double[] panels = PiecewiseMesh.uniform(2 + 2 * nodes() / PANEL_DEGREE);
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
        return waves.nodes();
    }

    @Override
    public double node(int i) {
        return waves.node(i);
    }

    @Override
    public int points() {
        return waves.nodes();
    }

    @Override
    public double point(int k) {
        return waves.point(k);
    }

    @Override
    public double weight(int k) {
        return waves.weight(k);
    }

    @Override
    public Stencil newStencil() {
        return waves.newStencil();
    }
}
