package org.lagfold.continuation.corrector;

import java.util.Optional;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.numerics.Vectors;

/**
 * Newton's method, damped until the correction from the old Jacobian shrinks. That correction is also applied where it
 * is small, which makes the order three for one factorization an iteration.
 */
final class DampedNewton implements Corrector.Solver {
    private final FrozenJacobian jacobian;

    DampedNewton(FrozenJacobian jacobian) {
        this.jacobian = jacobian;
    }

    @Override
    public Optional<Corrector.Correction> solve(Corrector.Request request) {
        boolean rough = request.guess() == Corrector.Guess.ROUGH;
        double[] y = request.start();
        for (int iteration = 0; iteration < (rough ? 100 : 8); iteration++) {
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
            double damping = Math.min(1, 1e3 / size);
            for (int halvings = 0; ; halvings++, damping /= 2) {
                double[] trial = Vectors.plus(y, damping, step);
                double[] next = jacobian.correction(request.equations(), trial);
                double contraction = jacobian.size(next) / size;
                if (contraction > 0.6 && damping == 1) {
                    double error = Math.max(size, contraction * size);
                    if (error <= 100 * request.tolerance() || jacobian.isNoise(error)) {
                        return Optional.of(new Corrector.Correction(trial, error));
                    }
                }
                // Next to a singularity the old Jacobian misjudges a good iterate, which the residual then shows.
                if (contraction < 1 - damping / 4 || (size < 1e-4 && jacobian.residualSize() < 0.01 * residual)) {
                    boolean fast = damping == 1 && contraction < 0.2;
                    y = fast ? Vectors.plus(trial, 1, next) : trial;
                    double error = 3 * contraction * contraction * size;
                    // After a long step a small contraction may be luck.
                    if (fast && error <= request.tolerance() && !(rough && size > 1e-3)) {
                        return Optional.of(new Corrector.Correction(y, error));
                    }
                    break;
                }

                if (halvings == (rough ? 24 : 0)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }
}
