package org.lagfold.continuation.corrector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.numerics.Vectors;

/**
 * Broyden's method on top of one factorization, with the rank-one updates kept as the list of past steps (Kelley,
 * 1995). An iteration costs a residual and a solve, so this pays where factoring dominates. It converges only from near
 * the solution; when it slows down, {@link DampedNewton} takes over.
 */
public final class BroydenCorrector implements Corrector {
    private static final int ITERATIONS = 20;

    @Override
    public String id() {
        return "broyden";
    }

    @Override
    public String description() {
        return "Broyden updates of one factorization, with Newton's method to fall back on.";
    }

    @Override
    public Solver open(Context context) {
        FrozenJacobian jacobian = new FrozenJacobian();
        Solver newton = new DampedNewton(jacobian);
        return request -> iterate(request, jacobian).or(() -> newton.solve(request));
    }

    private static Optional<Correction> iterate(Request request, FrozenJacobian jacobian) {
        double[] y = request.start();
        List<double[]> steps = new ArrayList<>();
        jacobian.renew(request.equations(), y).ifPresent(steps::add);
        while (!steps.isEmpty() && steps.size() < ITERATIONS) {
            double[] last = steps.get(steps.size() - 1);
            double size = jacobian.size(last);
            y = Vectors.plus(y, 1, last);
            if (size <= request.tolerance()) {
                return Optional.of(new Correction(y, size));
            }
            double[] step = jacobian.correction(request.equations(), y);
            for (int j = 1; j < steps.size(); j++) {
                double[] earlier = steps.get(j - 1);
                Vectors.add(step, jacobian.dot(earlier, step) / jacobian.dot(earlier, earlier), steps.get(j));
            }
            step = Vectors.times(1 / (1 - jacobian.dot(last, step) / jacobian.dot(last, last)), step);
            if (!(jacobian.size(step) < 0.5 * size)) {
                boolean noise = size <= 100 * request.tolerance();
                return noise ? Optional.of(new Correction(y, size)) : Optional.empty();
            }
            steps.add(step);
        }
        return Optional.empty();
    }
}
