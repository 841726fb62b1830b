package org.lagfold.continuation.corrector;

import java.util.Optional;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.numerics.Vectors;

/**
 * Newton's method, damped until the correction from the old Jacobian shrinks (Deuflhard, 2004, section 3.3). That correction is also applied where it
 * is small, which makes the order three for one factorization an iteration.
 */
final class DampedNewton implements Corrector.Solver {
    /** A predictor that needs more iterations is better replaced by a shorter step; a user's guess has no such way out. */
    private static final int CLOSE_ITERATIONS = 8;

    private static final int ROUGH_ITERATIONS = 100;
    private static final int HALVINGS = 24;

    /** No step is longer than this many scales. */
    private static final double LONGEST_STEP = 1e3;

    /** Above this ratio of successive corrections the iteration has stalled, and below the next it is fast. */
    private static final double STALLED = 0.6;

    private static final double FAST = 0.2;

    private final FrozenJacobian jacobian;

    DampedNewton(FrozenJacobian jacobian) {
        this.jacobian = jacobian;
    }

    @Override
    public Optional<Corrector.Correction> solve(Corrector.Request request) {
        boolean rough = request.guess() == Corrector.Guess.ROUGH;
        double[] y = request.start();
        for (int iteration = 0; iteration < (rough ? ROUGH_ITERATIONS : CLOSE_ITERATIONS); iteration++) {
            Optional<double[]> newton = jacobian.renew(request.equations(), y);
            if (newton.isEmpty()) {
                break;
            }
            double[] step = newton.get();
            double size = jacobian.size(step);
            if (size <= request.tolerance()) {
                return Optional.of(new Corrector.Correction(Vectors.plus(y, 1, step), size));
            }
            double residual = jacobian.residualSize();
            // A nearly singular Jacobian asks for an absurd step, which says only in which direction to look.
            double damping = Math.min(1, LONGEST_STEP / size);
            for (int halvings = 0; ; halvings++, damping /= 2) {
                double[] trial = Vectors.plus(y, damping, step);
                double[] next = jacobian.correction(request.equations(), trial);
                double contraction = jacobian.size(next) / size;
                if (contraction > STALLED && damping == 1) {
                    double error = Math.max(size, contraction * size);
                    if (error <= 100 * request.tolerance() || jacobian.isNoise(error)) {
                        return Optional.of(new Corrector.Correction(trial, error));
                    }
                }
                // Next to a singularity the old Jacobian misjudges a good iterate, which the residual then shows.
                if (contraction < 1 - damping / 4 || (size < 1e-4 && jacobian.residualSize() < 0.01 * residual)) {
                    boolean fast = damping == 1 && contraction < FAST;
                    y = fast ? Vectors.plus(trial, 1, next) : trial;
                    double error = 3 * contraction * contraction * size;
                    // After a long step a small contraction may be luck.
                    if (fast && error <= request.tolerance() && !(rough && size > 1e-3)) {
                        return Optional.of(new Corrector.Correction(y, error));
                    }
                    break;
                }

                if (halvings == (rough ? HALVINGS : 0)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }
}
