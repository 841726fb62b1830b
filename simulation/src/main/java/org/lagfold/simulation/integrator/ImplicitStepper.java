package org.lagfold.simulation.integrator;

import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Quadrature;

/** The steps of {@link Radau}. The unknowns are the stages' distances from the start. */
final class ImplicitStepper implements Integrator.Stepper {
    private static final int STAGES = 4;
    private static final int MOST_ITERATIONS = 10;
    private static final double SETTLED = 0.02;

    /** Near the extrema of the collocation polynomial's error, and before the first stage. */
    private static final double[] CHECKS = {0.03, 0.24, 0.62};

    private static final double GAMMA = 0.4;

    private final Dynamics equations;
    private final int n;
    private final MatrixEntry[] mass;
    private final double[] points = Quadrature.radau(STAGES).points();

    /** The polynomials that are 1 at one collocation point, and 0 at the others and at the start. */
    private final Piece basis = new Piece(STAGES, STAGES);

    private final LinearSystem newton;
    private final LinearSystem filter;
    private final Dynamics.Couplings couplings = this::couple;
    private final double[] rises;
    private final double[] correction;
    private final double[] x;
    private final double[] f;
    private int stage;
    private double length;

    ImplicitStepper(Dynamics equations) {
        this.equations = equations;
        n = equations.dimension();
        mass = equations.mass().toArray(MatrixEntry[]::new);
        newton = new LinearSystem(STAGES * n);
        filter = new LinearSystem(n);
        rises = new double[STAGES * n];
        correction = new double[STAGES * n];
        x = new double[n];
        f = new double[n];
        for (int j = 0; j < STAGES; j++) {
            basis.set(j, 1, 1 / points[j]);
            for (int m = 0; m < STAGES; m++) {
                for (int k = STAGES; m != j && k >= 1; k--) {
                    double product = basis.coefficient(j, k - 1) - points[m] * basis.coefficient(j, k);
                    basis.set(j, k, product / (points[j] - points[m]));
                }
            }
        }
    }

    @Override
    public int degree() {
        return STAGES;
    }

    @Override
    public double attempt(Piece piece) {
        length = piece.length();
        if (!linearize(piece)) {
            return Double.NaN;
        }
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double moved = correct(piece);
            if (moved <= SETTLED) {
                return error(piece);
            }
            // Corrections that stall within the tolerance are rounding noise. Tangents lag by one iteration.
            if (!(moved < before) && (iteration > 1 || Double.isNaN(moved))) {
                return moved <= 1 ? error(piece) : Double.POSITIVE_INFINITY;
            }
            before = moved;
        }
        return Double.POSITIVE_INFINITY;
    }

    private boolean linearize(Piece piece) {
        newton.clear();
        filter.clear();
        for (stage = 0; stage < STAGES; stage++) {
            for (int i = 0; i < n; i++) {
                x[i] = piece.value(i, points[stage]);
                rises[stage * n + i] = x[i] - piece.coefficient(i, 0);
            }
            equations.differentiate(piece.start() + points[stage] * length, x, couplings);
            for (int j = 0; j < STAGES; j++) {
                double weight = basis.slope(j, points[stage]) / length;
                for (MatrixEntry entry : mass) {
                    newton.add(stage * n + entry.row(), j * n + entry.column(), weight * entry.value());
                }
            }
        }
        for (MatrixEntry entry : mass) {
            filter.add(entry.row(), entry.column(), entry.value() / (GAMMA * length));
        }
        return newton.factor(equations.scales()) && filter.factor(equations.scales());
    }

    private void couple(double lag, int row, int column, double value) {
        if (lag == 0) {
            newton.add(stage * n + row, stage * n + column, -value);
            if (stage == 1) {
                filter.add(row, column, -value);
            }
            return;
        }
        for (int j = 0; j < STAGES; j++) {
            newton.add(stage * n + row, j * n + column, -value * basis.value(j, points[stage] - lag / length));
        }
        // A delay that is a small part of the step acts on the error much as no delay does.
        if (stage == 1 && lag < 0.02 * length) {
            filter.add(row, column, -value);
        }
    }

    /** One iteration of Newton's method, and the size of its correction. */
    private double correct(Piece piece) {
        for (int j = 0; j < STAGES; j++) {
            defect(piece, points[j]);
            System.arraycopy(f, 0, correction, j * n, n);
        }
        newton.solve(correction);
        Vectors.add(rises, 1, correction);
        for (int i = 0; i < n; i++) {
            for (int k = 1; k <= STAGES; k++) {
                double sum = 0;
                for (int j = 0; j < STAGES; j++) {
                    sum += basis.coefficient(j, k) * rises[j * n + i];
                }
                piece.set(i, k, sum);
            }
            f[i] = 0;
            for (int j = 0; j < STAGES; j++) {
                f[i] = Math.max(f[i], Math.abs(correction[j * n + i]));
            }
        }
        return size(piece);
    }

    /** Overwrites f with {@code f - M x'} on the piece. */
    private void defect(Piece piece, double s) {
        for (int i = 0; i < n; i++) {
            x[i] = piece.value(i, s);
        }
        equations.evaluate(piece.start() + s * length, x, f);
        for (MatrixEntry entry : mass) {
            f[entry.row()] -= entry.value() * piece.slope(entry.column(), s);
        }
    }

    private double error(Piece piece) {
        double largest = 0;
        for (double s : CHECKS) {
            defect(piece, s);
            filter.solve(f);
            largest = Math.max(largest, size(piece));
        }
        return largest;
    }

    private double size(Piece piece) {
        for (int i = 0; i < n; i++) {
            x[i] = piece.value(i, 1);
        }
        return equations.size(f, x);
    }
}
