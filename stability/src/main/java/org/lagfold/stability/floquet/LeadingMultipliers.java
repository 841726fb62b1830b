package org.lagfold.stability.floquet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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
    /** No bifurcation is read from multipliers with a larger error. */
    static final double USELESS = 1e-3;

    /**
     * Computes them.
     *
     * @param multiple whether to search for further copies of each, which only a symmetric system has
     */
    static LeadingMultipliers of(Monodromy monodromy, List<TrivialMode> trivial, boolean multiple) {
        List<double[]> locked = new ArrayList<>();
        double trivialError = 0;
        for (TrivialMode mode : trivial) {
            Arnoldi.lock(mode.history(), locked);
            trivialError = Math.max(trivialError, Math.max(mode.error(), rounding(monodromy)));
        }
        List<Eigenvalue> found = new ArrayList<>();
        if (!(trivialError < USELESS)) {
            return new LeadingMultipliers(found, Double.POSITIVE_INFINITY, trivialError);
        }
        for (int run = 0; ; run++) {
            int before = found.size();
            ArnoldiRun.Result result = ArnoldiRun.of(
                    monodromy,
                    found.stream().map(Eigenvalue::value).toList(),
                    locked,
                    Vectors.generic(monodromy.size(), run));
            double rest = result.rest();
            for (ArnoldiRun.Mode mode : result.modes()) {
                double error = error(mode, monodromy, result.largest());
                int dimension = locked.size();
                mode.vectors().forEach(vector -> Arnoldi.lock(vector, locked));
                // The second multiplier of a Jordan block has no eigenvector of its own, so a further run would find it
                // again.
                if (!multiple || locked.size() > dimension) {
                    withConjugate(mode.value()).forEach(mu -> found.add(new Eigenvalue(mu, error)));
                }
            }
            found.sort(Comparator.comparingDouble(mu -> -mu.value().abs()));
            if (!multiple || found.size() == before || locked.size() >= monodromy.size()) {
                // With a short delay, all further multipliers are zero to rounding error.
                while (rest == 0 && monodromy.remembers() && found.size() < ArnoldiRun.FEWEST) {
                    found.add(new Eigenvalue(Complex.ZERO, 0));
                }
                return new LeadingMultipliers(found, rest, trivialError);
            }
        }
    }

    /**
     * Near a connecting orbit the operator shears enormously along the trivial mode, which deflation hides. That
     * magnifies rounding, whether or not the trivial mode happens to show it.
     */
    private static double rounding(Monodromy monodromy) {
        double[] image = monodromy.apply(Vectors.generic(monodromy.size(), 0));
        return 3e-15 * Vectors.largest(image);
    }

    private static double error(ArnoldiRun.Mode mode, Monodromy monodromy, double largest) {
        double modulus = mode.value().abs();
        double[] longer = Collections.max(mode.vectors(), Comparator.comparingDouble(Vectors::norm));
        // Beside a huge multiplier, rounding in the deflation shows in the small ones.
        return modulus * monodromy.resolutionError(longer)
                + largest * (1e-13 + 3e-17 * largest * Math.min(1, 1 / modulus));
    }

    private static List<Complex> withConjugate(Complex value) {
        return value.im() == 0 ? List.of(value) : List.of(value, value.conjugate());
    }
}
