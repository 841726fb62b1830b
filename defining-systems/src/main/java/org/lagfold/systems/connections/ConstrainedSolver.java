package org.lagfold.systems.connections;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;

/** Solves a problem of a curve while some of its unknowns, or combinations of them, keep their values. */
final class ConstrainedSolver {
    private ConstrainedSolver() {}

    static int position(ZeroProblem problem, String name) {
        return Objects.requireNonNull(problem.named().get(name), name);
    }

    /** The rows that pick named unknowns. */
    static List<double[]> axes(ZeroProblem problem, List<String> names) {
        return names.stream()
                .map(name -> Vectors.unit(problem.unknowns(), position(problem, name)))
                .toList();
    }

    /**
     * The solution at which the rows have the values that they have at the start; they must make the problem square.
     */
    static Optional<double[]> solve(Corrector.Solver solver, Equations problem, List<double[]> rows, double[] start) {
        Equations square = Bordered.by(rows, problem, start);
        return solver.solve(new Corrector.Request(square, start, Corrector.Guess.ROUGH, 1e-11))
                .filter(correction -> correction.error() < 1e-7)
                .map(correction -> {
                    double[] y = correction.y().clone();
                    // A value that is held must not move by rounding, or it would miss a mark or leave its range.
                    for (double[] row : rows) {
                        IntStream.range(0, y.length).filter(i -> row[i] == 1).forEach(i -> y[i] = start[i]);
                    }
                    return y;
                });
    }
}
