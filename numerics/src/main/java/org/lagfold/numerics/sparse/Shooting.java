package org.lagfold.numerics.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/**
 * Solves {@code (L + E) x = b}, as {@link Marching} splits a periodic problem, by GMRES (Saad and Schultz, 1986) for
 * the unknowns that E reads. On those, {@code I + L^-1 E} is the identity less a monodromy operator, which is compact.
 * So the number of steps is about that of the multipliers that matter, whatever the mesh, and each step is one march.
 *
 * <p>It gives up where there are many such multipliers, and where marching magnifies rounding errors, as along a very
 * unstable orbit. Every solution is checked against the whole matrix.
 */
final class Shooting {
    /** A solution is taken if it is exact for a matrix this near. */
    private static final double BACKWARD_ERROR = 2e-14;

    /** Or this near after one refinement. */
    private static final double AFTER_REFINEMENT = 1e-13;

    /** A first error beyond this shows that marching is unstable. */
    private static final double UNSTABLE = 1e-10;

    /** How far the residual of a generic start must fall before the Krylov space shows the determinant's sign. */
    private static final double FOR_DETERMINANT = 1e-7;

    private final Marching marching;
    private final int[] read;
    private final int mostSteps;
    private final double[] spread;

    /** What a run of GMRES gives. The determinant is that of the operator on the Krylov space. */
    private record Run(double[] solution, int sign, double logSize) {}

    Shooting(Marching marching, int mostSteps) {
        this.marching = marching;
        this.mostSteps = mostSteps;
        spread = new double[marching.place().length];
        ByRows ahead = marching.ahead();
        boolean[] used = new boolean[spread.length];
        for (int k = 0; k < ahead.starts[spread.length]; k++) {
            used[ahead.columns[k]] = true;
        }
        read = IntStream.range(0, used.length).filter(i -> used[i]).toArray();
    }

    /** Nothing if it does not get there. */
    Optional<double[]> solve(double[] right) {
        int[] place = marching.place();
        double[] b = new double[place.length];
        for (int i = 0; i < b.length; i++) {
            b[place[i]] = right[i];
        }
        double[] x = new double[b.length];
        double[] rest = b;
        double error = 1;
        for (int k = 0; k < 2 && (k == 0 || error < UNSTABLE); k++) {
            double[] step = rest.clone();
            marching.solve(step);
            if (read.length > 0) {
                Optional<Run> run = iterate(gathered(step), Math.max(3e-15, 0.1 * BACKWARD_ERROR / error));
                if (run.isEmpty()) {
                    break;
                }
                Vectors.add(step, -1, marched(run.get().solution()));
            }
            Vectors.add(x, 1, step);
            // Where nothing looks ahead, marching is elimination.
            rest = read.length == 0 ? new double[0] : marching.residual(b, x);
            // The rows have norm 1.

            error = Vectors.largest(rest) / (Vectors.largest(x) + Vectors.largest(b) + Double.MIN_NORMAL);
            // Rounding in a full row, such as a phase condition, grows with its length.
            if (error <= (k == 0 ? BACKWARD_ERROR : AFTER_REFINEMENT) * Math.max(1, Math.sqrt(b.length) / 40)) {

                double[] solution = new double[x.length];
                for (int i = 0; i < x.length; i++) {
                    solution[i] = x[place[i]];
                }
                return Optional.of(solution);
            }
        }
        return Optional.empty();
    }

    /**
     * That of the whole matrix, without the factors of the multipliers that are small. It may count a multiple
     * eigenvalue only once.
     */
    Optional<SparseLu.Determinant> determinant() {
        SparseLu.Determinant own = marching.determinant();
        return read.length == 0
                ? Optional.of(own)
                : iterate(Vectors.generic(read.length, 0), FOR_DETERMINANT)
                        .map(run -> own.times(new SparseLu.Determinant(run.sign, run.logSize, false)));
    }

    private double[] gathered(double[] x) {
        double[] part = new double[read.length];
        for (int k = 0; k < part.length; k++) {
            part[k] = x[read[k]];
        }
        return part;
    }

    /** Returns {@code L^-1 E v}. */
    private double[] marched(double[] v) {
        for (int k = 0; k < v.length; k++) {
            spread[read[k]] = v[k];
        }
        double[] x = new double[spread.length];
        ByRows ahead = marching.ahead();
        for (int i = 0; i < x.length; i++) {
            x[i] = ahead.dot(i, spread);
        }
        marching.solve(x);
        return x;
    }

    /**
     * With modified Gram-Schmidt and Givens rotations, which is backward stable (Paige, Rozloznik and Strakos, 2006).
     */
    private Optional<Run> iterate(double[] right, double reduction) {
        double length = Vectors.norm(right);
        if (!(length > 0 && Double.isFinite(length))) {
            return Optional.of(new Run(right, 1, 0)).filter(run -> length == 0);
        }
        List<double[]> basis = new ArrayList<>(List.of(Vectors.times(1 / length, right)));
        List<double[]> triangle = new ArrayList<>();
        double[] cosines = new double[mostSteps];
        double[] sines = new double[mostSteps];
        double[] g = new double[mostSteps + 1];
        g[0] = 1;
        double logSize = 0;
        for (int j = 0; j < mostSteps; j++) {
            double[] next = gathered(marched(basis.get(j)));
            double[] column = new double[j + 1];
            for (int i = 0; i <= j; i++) {
                column[i] = Vectors.dot(basis.get(i), next);
                Vectors.add(next, -column[i], basis.get(i));
            }
            // The identity is added only here, so that it swamps no small vector.
            column[j] += 1;
            double below = Vectors.norm(next);
            for (int i = 0; i < j; i++) {
                double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
                column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
                column[i] = upper;
            }
            double last = column[j];
            column[j] = Math.sqrt(last * last + below * below);
            cosines[j] = last / column[j];
            sines[j] = below / column[j];
            g[j + 1] = -sines[j] * g[j];
            g[j] *= cosines[j];
            triangle.add(column);
            if (Math.abs(g[j + 1]) <= reduction || j + 1 == right.length) {
                return Optional.of(new Run(
                                combination(basis, triangle, g, length),
                                last < 0 ? -1 : 1,
                                logSize + Math.log(Math.abs(last))))
                        .filter(run -> Vectors.finite(run.solution));
            }
            logSize += Math.log(column[j]);
            basis.add(Vectors.times(1 / below, next));
        }
        return Optional.empty();
    }

    private static double[] combination(List<double[]> basis, List<double[]> triangle, double[] g, double length) {
        double[] x = new double[basis.get(0).length];
        for (int j = triangle.size() - 1; j >= 0; j--) {
            double[] column = triangle.get(j);
            double coordinate = g[j] / column[j];
            for (int i = 0; i < j; i++) {
                g[i] -= coordinate * column[i];
            }
            Vectors.add(x, length * coordinate, basis.get(j));
        }
        return x;
    }
}
