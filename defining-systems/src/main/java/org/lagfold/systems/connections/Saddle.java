package org.lagfold.systems.connections;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.dense.CharacteristicMatrix;

/** An equilibrium at an end of a connection, with its linearization and its roots. */
record Saddle(double[] state, LinearDde linear, Spectrum roots) {
    /** The number of roots in the right half-plane. */
    int index() {
        return (int) roots.eigenvalues().stream()
                .filter(root -> root.value().re() > 0)
                .count();
    }

    List<Complex> unstableRoots() {
        return roots.eigenvalues().stream()
                .limit(index())
                .map(Eigenvalue::value)
                .toList();
    }

    /** The unstable root nearest to the imaginary axis; of a pair, the upper one. */
    Optional<Eigenvalue> leadingUnstable() {
        return root(index() - 1);
    }

    /** Likewise, the stable one. */
    Optional<Eigenvalue> leadingStable() {
        return root(index());
    }

    private Optional<Eigenvalue> root(int rank) {
        return Optional.of(rank)
                .filter(k ->
                        roots.trusted() && 0 <= k && k < roots.eigenvalues().size())
                .map(roots.eigenvalues()::get)
                .map(root -> new Eigenvalue(
                        new Complex(root.value().re(), Math.abs(root.value().im())), root.error()));
    }

    /**
     * The sum of the leading roots' real parts; NaN if one of them is not known.
     *
     * @param accuracy the relative one of the parameters, which moves the roots too
     */
    Measure quantity(double accuracy) {
        return leadingUnstable()
                .flatMap(up -> leadingStable()
                        .map(down -> new Measure(
                                up.value().re() + down.value().re(),
                                up.error()
                                        + down.error()
                                        + accuracy * up.value().abs())))
                .orElse(new Measure(Double.NaN, 0));
    }

    /** An equation's longest delay. */
    static double memory(LinearDde equation) {
        return equation.terms().stream()
                .mapToDouble(LinearDde.Term::delay)
                .max()
                .orElse(0);
    }

    /**
     * The longest delay, unless it is short beside the equation's own rates and so a mere perturbation; then infinity.
     */
    double essentialDelay(double[] scales) {
        double longest = memory(linear);
        return longest * new CharacteristicMatrix(linear, scales).rate() > 0.1 ? longest : Double.POSITIVE_INFINITY;
    }

    /** Why no projection condition can be set up here, if so. */
    Optional<String> obstacle() {
        if (!roots.trusted()) {
            return Optional.of(
                    "the equilibrium's roots are unknown (" + roots.doubt().orElseThrow() + ")");
        }
        if (roots.essential().orElse(Double.NEGATIVE_INFINITY) >= 0) {
            return Optional.of("the equilibrium has infinitely many unstable roots");
        }
        boolean critical = roots.eigenvalues().stream().anyMatch(root -> roots.side(root) == 0);
        return critical || leadingUnstable().isEmpty() || leadingStable().isEmpty()
                ? Optional.of("the equilibrium is not a hyperbolic saddle")
                : Optional.empty();
    }

    /** Typical sizes of the transposed equation's variables: one over that of each row, at a given rate. */
    static double[] dualScales(LinearDde equation, double[] scales, double rate) {
        return DoubleStream.of(CharacteristicMatrix.rowSizes(equation, scales, rate))
                .map(size -> 1 / size)
                .toArray();
    }
}
