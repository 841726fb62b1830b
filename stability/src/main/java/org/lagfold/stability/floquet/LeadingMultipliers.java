package org.lagfold.stability.floquet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Arnoldi;

/**
 * The largest eigenvalues of a monodromy operator on the quotient by its trivial eigenfunctions. Deflating those, and
 * not just dropping an eigenvalue near 1, keeps the multiplier that crosses at a fold as accurate as the others.
 *
 * @param found by falling modulus, each with an error from the resolution of its eigenfunction
 * @param rest a bound on the modulus of the others; 0 if there are none
 * @param trivialError how far the operator moves a trivial eigenfunction, which shows the error of the orbit and mesh
 */
record LeadingMultipliers(List<Eigenvalue> found, double rest, double trivialError) {
    private static final int FEWEST = 6;
    private static final int MOST_STABLE = 12;

    /** Multipliers are followed from this modulus on, so that none reaches the circle unseen. */
    private static final double WATCHED = 0.25;

    private static final int MOST_STEPS = 400;

    /** Stable multipliers that take longer are a cluster, as at a neutral equation's essential radius. */
    private static final int MOST_STEPS_FOR_STABLE = 120;

    /** Each period that a delay spans brings more multipliers near the circle. */
    private static final int STEPS_PER_PERIOD = 20;

    /** No bifurcation is read from multipliers with a larger error. */
    static final double USELESS = 1e-3;

    /**
     * Computes them.
     *
     * @param multiple whether to search for further copies of each, which only a symmetric system has
     */
    static LeadingMultipliers of(Monodromy monodromy, List<double[]> trivial, boolean multiple) {
        List<double[]> locked = new ArrayList<>();
        double trivialError = 0;
        for (double[] rough : trivial) {
            TrivialMode mode = TrivialMode.of(monodromy, rough);
            Arnoldi.lock(mode.history(), locked);
            trivialError = Math.max(trivialError, Math.max(mode.error(), rounding(monodromy)));
        }
        List<Eigenvalue> found = new ArrayList<>();
        if (!(trivialError < USELESS)) {
            return new LeadingMultipliers(found, Double.POSITIVE_INFINITY, trivialError);
        }
        for (int run = 0; ; run++) {
            int before = found.size();
            Arnoldi arnoldi = new Arnoldi(monodromy, Vectors.generic(monodromy.size(), run), locked);
            double rest = harvest(arnoldi, monodromy, found, locked);
            found.sort(Comparator.comparingDouble(mu -> -mu.value().abs()));
            if (!multiple || found.size() == before || locked.size() >= monodromy.size()) {
                // With a short delay, all further multipliers are zero to rounding error.
                while (rest == 0 && monodromy.remembers() && found.size() < FEWEST) {
                    found.add(new Eigenvalue(Complex.ZERO, 0));
                }
                return new LeadingMultipliers(found, rest, trivialError);
            }
        }
    }

    /**
     * Near a connecting orbit the operator shears enormously along the trivial mode, which deflation hides. That magnifies
     * rounding, whether or not the trivial mode happens to show it.
     */
    private static double rounding(Monodromy monodromy) {
        double[] image = monodromy.apply(Vectors.generic(monodromy.size(), 0));
        return 3e-15 * DoubleStream.of(image).map(Math::abs).max().orElseThrow();
    }

    /** Extends a run until the multipliers wanted have converged, records and locks them, and bounds the rest. */
    private static double harvest(Arnoldi arnoldi, Monodromy monodromy, List<Eigenvalue> found, List<double[]> locked) {
        for (int steps = found.isEmpty() ? 16 : 8; ; steps += steps / 2) {
            arnoldi.extendTo(steps);
            Optional<List<Complex>> values = arnoldi.values();
            if (values.isEmpty()) {
                return Double.POSITIVE_INFINITY;
            }
            double largest = Math.max(
                    found.isEmpty() ? 1 : found.get(0).value().abs(),
                    values.get().isEmpty() ? 1 : values.get().get(0).abs());
            List<Complex> ranked =
                    new ArrayList<>(found.stream().map(Eigenvalue::value).toList());
            List<Arnoldi.Ritz> converged = new ArrayList<>();
            double rest = 0;
            boolean settled = arnoldi.exhausted();
            for (Complex value : values.get()) {
                if (value.im() < 0 || value.abs() < 1e-15 * largest) {
                    continue;
                }
                Arnoldi.Ritz ritz = arnoldi.pair(value);
                double bound = value.abs() + ritz.residual();
                boolean wanted = wanted(bound, ranked);
                if (!wanted || ritz.residual() > 1e-12 * Math.max(1, largest)) {
                    rest = bound;
                    settled |= !wanted;
                    break;
                }
                converged.add(ritz);
                ranked.addAll(withConjugate(value));
            }
            int allowed = (rest < 1 - USELESS ? MOST_STEPS_FOR_STABLE : MOST_STEPS)
                    + STEPS_PER_PERIOD * Math.min(30, monodromy.periods());
            if (settled || rest == 0 || steps >= allowed) {
                for (Arnoldi.Ritz ritz : converged) {
                    List<double[]> vectors = arnoldi.vectors(ritz);
                    double[] longer = Collections.max(vectors, Comparator.comparingDouble(Vectors::norm));
                    // Beside a huge multiplier, rounding in the deflation shows in the small ones.
                    double error = ritz.value().abs() * monodromy.resolutionError(longer)
                            + largest
                                    * (1e-13
                                            + 3e-17
                                                    * largest
                                                    * Math.min(
                                                            1, 1 / ritz.value().abs()));
                    withConjugate(ritz.value()).forEach(mu -> found.add(new Eigenvalue(mu, error)));
                    vectors.forEach(vector -> Arnoldi.lock(vector, locked));
                }
                return rest;
            }
        }
    }

    private static boolean wanted(double modulus, List<Complex> known) {
        long larger = known.stream().filter(mu -> mu.abs() >= modulus).count();
        long stable =
                known.stream().filter(mu -> mu.abs() >= modulus && mu.abs() < 1).count();
        return larger < FEWEST || stable < (modulus > WATCHED ? MOST_STABLE : 1);
    }

    private static List<Complex> withConjugate(Complex value) {
        return value.im() == 0 ? List.of(value) : List.of(value, value.conjugate());
    }
}
