package org.lagfold.systems.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.Vectors;

/**
 * Tests whether the orbits near a guess come in a family at fixed parameters, as they do if a quantity is conserved.
 *
 * <p>The equations get artificial sources {@code mu_j b_j(x)}, and the orbit as many coordinates that are held
 * (Muñoz-Almaraz, Freire, Galán, Doedel and Vanderbauwhede, 2003). That problem is regular either way. Where orbits are
 * isolated, it takes a source to hold one elsewhere; in a family every mu is zero. A test costs one or two rough
 * corrections.
 */
final class Conservation {
    static final String REFUSAL =
            "the orbits are not isolated: to seven digits, a whole family of them exists at these parameter values."
                    + " A conserved quantity or a continuous symmetry does that, so no other guess can help. Use the conserved"
                    + " quantity to eliminate a variable, add damping, or declare a rotation under [symmetry.rotation]";

    /** The most conserved quantities that are tested for. */
    private static final int MOST = 3;

    /** How far from the guess the orbit is held, relative to the scales. */
    private static final double OFFSET = 0.03;

    /** A source below this share of the orbit's own rate of change is the error of a rough mesh. */
    private static final double ROUGHLY_NONE = 1e-7;

    /** A source below this share is rounding. An orbit that needs a larger one is isolated, if only weakly. */
    private static final double NONE = 1e-11;

    private Conservation() {}

    /** For a guess that no corrector could improve, as the reference of a problem without free parameters. */
    static boolean isApparent(OrbitProblem problem, NamedValues parameters) {
        return IntStream.rangeClosed(1, MOST).anyMatch(count -> holds(problem, parameters, count, ROUGHLY_NONE));
    }

    /** For a solution, as the reference of such a problem. Only a fine mesh tells a family from a weak attraction. */
    static boolean isExact(OrbitProblem problem, NamedValues parameters) {
        return holds(problem, parameters, 1, ROUGHLY_NONE)
                && problem.refined()
                        .filter(fine -> holds((OrbitProblem) fine.problem(), parameters, 1, NONE))
                        .isPresent();
    }

    /** It tries on both sides of the reference, since one of the two may be an isolated orbit by chance. */
    private static boolean holds(OrbitProblem problem, NamedValues parameters, int count, double largestSource) {
        Context context = problem.family().context();
        Corrector.Solver solver = context.chosen(Corrector.class).open(context);
        double[] guess = problem.unknowns(problem.reference(), problem.period(problem.scales()), parameters);
        return DoubleStream.of(OFFSET, -OFFSET)
                .mapToObj(offset -> Unfolded.of(problem, guess, count, offset))
                .allMatch(unfolded -> solver.solve(new Corrector.Request(
                                unfolded, unfolded.anchor(), Corrector.Guess.ROUGH, largestSource / 10))
                        .map(solved -> Arrays.copyOfRange(solved.y(), guess.length, guess.length + count))
                        .filter(sources -> Vectors.largest(sources) < largestSource)
                        .isPresent());
    }

    /** The unknowns are the orbit's, and then each mu. */
    private record Unfolded(OrbitProblem problem, List<double[]> sources, List<double[]> rows, double[] anchor)
            implements Equations {
        static Unfolded of(OrbitProblem problem, double[] guess, int count, double offset) {
            List<double[]> sources = new ArrayList<>();
            List<double[]> rows = new ArrayList<>();
            double[] anchor = Arrays.copyOf(guess, guess.length + count);
            for (int j = 0; j < count; j++) {
                PeriodicFunction direction = direction(problem.loop(guess), problem.stateScales(), j);
                double[] source = new double[guess.length];
                for (int first = 0; first < direction.size(); first += direction.n()) {
                    for (MatrixEntry m : problem.family().f().model().mass()) {
                        source[first + m.row()] +=
                                m.value() * direction.values()[first + m.column()] / problem.period(guess);
                    }
                }
                sources.add(source);
                rows.add(direction.innerProductRow(problem.stateScales()));
                Vectors.add(anchor, offset, Arrays.copyOf(direction.values(), anchor.length));
            }
            return new Unfolded(problem, sources, rows, anchor);
        }

        /** A generic change of amplitudes and means, which changes an energy as well as a total. */
        private static PeriodicFunction direction(PeriodicFunction orbit, double[] scales, int seed) {
            int n = orbit.n();
            double[] weights = Vectors.generic(2 * n, seed);

            double[] values = orbit.withoutMean().values();
            Arrays.setAll(values, i -> {
                int c = i % n;
                return (1 + weights[c] / 2) * values[i] + weights[n + c] / 4 * scales[c];
            });
            return new PeriodicFunction(orbit.mesh(), n, values);
        }

        @Override
        public int equations() {
            return anchor.length;
        }

        @Override
        public double[] scales() {
            double[] scales = Vectors.ones(anchor.length);
            System.arraycopy(problem.scales(), 0, scales, 0, problem.unknowns());
            return scales;
        }

        @Override
        public void residual(double[] y, double[] g) {
            problem.residual(Arrays.copyOf(y, problem.unknowns()), g);
            addBorder(y, g);
        }

        @Override
        public void linearize(double[] y, double[] g, MatrixSink jacobian) {
            int size = problem.unknowns();
            problem.linearize(Arrays.copyOf(y, size), g, jacobian);
            addBorder(y, g);
            for (int j = 0; j < rows.size(); j++) {
                for (int i = 0; i < rows.get(j).length; i++) {
                    jacobian.add(i, size + j, sources.get(j)[i]);
                    jacobian.add(size + j, i, rows.get(j)[i]);
                }
            }
        }

        private void addBorder(double[] y, double[] g) {
            int size = problem.unknowns();
            for (int j = 0; j < rows.size(); j++) {
                for (int i = 0; i < size; i++) {
                    g[i] += y[size + j] * sources.get(j)[i];
                }
                g[size + j] = Vectors.dot(rows.get(j), Vectors.plus(y, -1, anchor));
            }
        }
    }
}
