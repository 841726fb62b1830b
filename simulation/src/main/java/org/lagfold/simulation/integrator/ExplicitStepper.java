package org.lagfold.simulation.integrator;

import java.util.List;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;

/** The steps of {@link DormandPrince}. */
final class ExplicitStepper implements Integrator.Stepper {
    private static final double[] C = {0, 0.2, 0.3, 0.8, 8. / 9, 1, 1};
    private static final double[][] A = {
        {},
        {0.2},
        {3. / 40, 9. / 40},
        {44. / 45, -56. / 15, 32. / 9},
        {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
        {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
        {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84}
    };
    private static final double[] ERROR = {71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -0.025
    };
    private static final double[] DENSE = {
        -12715105075. / 11282082432.,
        0,
        87487479700. / 32700410799.,
        -10690763975. / 1880347072.,
        701980252875. / 199316789632.,
        -1453857185. / 822651844.,
        69997945. / 29380423.
    };
    private static final int LAST = 6;
    private static final int MOST_ITERATIONS = 10;
    private static final double SETTLED = 0.05;

    private final Dynamics equations;
    private final int n;
    private final double[][] slopes;
    private final double[][] stages;
    private final double[] error;
    private final double[] change;
    private boolean knowsFirstSlope;
    private boolean unsettled;
    private double length;

    ExplicitStepper(Dynamics equations) {
        this.equations = equations;
        n = equations.dimension();
        slopes = new double[LAST + 1][n];
        stages = new double[LAST + 1][n];
        error = new double[n];
        change = new double[n];
    }

    /** Whether the mass matrix is the identity. */
    static boolean suits(Dynamics equations) {
        List<MatrixEntry> mass = equations.mass();
        return mass.size() == equations.dimension()
                && mass.stream().allMatch(entry -> entry.row() == entry.column() && entry.value() == 1);
    }

    @Override
    public int degree() {
        return 4;
    }

    @Override
    public double attempt(Piece piece) {
        length = piece.length();
        for (int i = 0; i < n; i++) {
            stages[0][i] = piece.coefficient(i, 0);
        }
        if (!knowsFirstSlope) {
            equations.evaluate(piece.start(), stages[0], slopes[0]);
            knowsFirstSlope = true;
        }
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            unsettled = iteration >= 2;
            boolean overlaps = stages(piece.start());
            interpolate(piece, overlaps);
            double moved = overlaps ? equations.size(change, stages[LAST]) : 0;
            if (moved <= SETTLED) {
                return equations.size(error, stages[LAST]);
            }
            if (!(moved < before)) {
                break;
            }
            before = moved;
        }
        unsettled = true;
        return Double.POSITIVE_INFINITY;
    }

    private boolean stages(double t) {
        boolean overlaps = false;
        for (int stage = 1; stage <= LAST; stage++) {
            double[] weights = A[stage];
            for (int i = 0; i < n; i++) {
                stages[stage][i] = stages[0][i] + length * combine(weights, i);
            }
            overlaps |= equations.evaluate(t + C[stage] * length, stages[stage], slopes[stage]);
        }
        return overlaps;
    }

    private double combine(double[] weights, int i) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * slopes[k][i];
        }
        return sum;
    }

    /** The Hermite cubic, and a quartic correction that vanishes with its slope at both ends. */
    private void interpolate(Piece piece, boolean compare) {
        for (int i = 0; i < n; i++) {
            double middle = compare ? piece.value(i, 0.5) : 0;
            double end = compare ? piece.value(i, 1) : 0;
            double rise = length * combine(A[LAST], i);
            double first = length * slopes[0][i];
            double last = length * slopes[LAST][i];
            double bulge = length * combine(DENSE, i);
            piece.set(i, 1, first);
            piece.set(i, 2, 3 * rise - 2 * first - last + bulge);
            piece.set(i, 3, first + last - 2 * rise - 2 * bulge);
            piece.set(i, 4, bulge);
            error[i] = length * combine(ERROR, i);
            if (compare) {
                change[i] = Math.max(Math.abs(piece.value(i, 0.5) - middle), Math.abs(piece.value(i, 1) - end));
            }
        }
    }

    /**
     * Whether the last attempt needed many iterations, or was longer than the fastest time scale. The
     * last two stages lie at one time, and their difference quotient estimates the largest eigenvalue.
     */
    boolean strained() {
        for (int i = 0; i < n; i++) {
            change[i] = stages[LAST][i] - stages[LAST - 1][i];
            error[i] = length * (slopes[LAST][i] - slopes[LAST - 1][i]);
        }
        return unsettled || equations.size(error, stages[LAST]) > equations.size(change, stages[LAST]);
    }

    @Override
    public void accept() {
        double[] free = slopes[0];
        slopes[0] = slopes[LAST];
        slopes[LAST] = free;
    }

    @Override
    public void restart() {
        knowsFirstSlope = false;
    }
}
