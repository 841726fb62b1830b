package org.lagfold.continuation.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Vectors;

/**
 * A located point after comparison with finer meshes. Unless the user has fixed the mesh, the finest result is kept,
 * and the error, which is twice the last change, is then a generous one.
 *
 * @param error the largest among the unknowns measured, or among all if none is
 */
record RefinedPoint(LocatedPoint fix, double error) {
    /** Each refinement doubles the cost; a point that has not settled by then gets a large error. */
    private static final int REFINEMENTS = 3;

    /** The share of the whole solution's change that counts towards each unknown's error. */
    private static final double SHARE_OF_SOLUTION = 1.0 / 30;

    /** Throws {@link StepRejected} if the point is not found on the first finer mesh. */
    static RefinedPoint of(LocatedPoint coarse, List<String> measured) {
        RefinedPoint best = new RefinedPoint(coarse, largest(coarse, measured, coarse::error));
        for (int k = 0; k < REFINEMENTS; k++) {
            LocatedPoint fix = best.fix;
            ZeroProblem problem = fix.chart().problem();
            Optional<ZeroProblem.Transfer> transfer = problem.refined();
            if (transfer.isEmpty()) {
                break;
            }
            LocatedPoint fine;
            try {
                fine = fix.on(
                        fix.chart().with(transfer.get().problem()),
                        transfer.get().map());
            } catch (StepRejected e) {
                if (k == 0) {
                    throw e;
                }
                break;
            }
            double[] change = Vectors.plus(fine.y(), -1, transfer.get().map().apply(fix.y()));
            double[] scales = fine.chart().problem().scales();
            // One unknown's change can vanish by chance; that of the whole solution cannot.
            double overall = SHARE_OF_SOLUTION * fine.chart().norm(change);
            double error = largest(
                    fine,
                    measured,
                    i -> 2 * Math.abs(change[i])
                            + overall * Math.min(scales[i], Math.abs(fine.y()[i]))
                            + fine.error(i));
            if (problem.fixedMesh()) {
                return new RefinedPoint(fix, error + best.error);
            }
            best = new RefinedPoint(fine, error);
            if (largest(fine, measured, i -> Math.abs(change[i]) / scales[i])
                    < 10 * coarse.chart().problem().accuracy()) {
                break;
            }
        }
        return best;
    }

    private static double largest(LocatedPoint fix, List<String> measured, IntToDoubleFunction size) {
        IntStream unknowns =
                measured.isEmpty() ? fix.chart().unnamed() : measured.stream().mapToInt(fix.chart()::index);
        return unknowns.mapToDouble(size).max().orElse(0);
    }
}
