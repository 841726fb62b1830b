package org.lagfold.systems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.Context;
import org.lagfold.api.model.Frame;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Quotient;

/** The characteristic roots of an equilibrium, without the trivial one of a {@link Frame}. */
public final class Roots {
    /** A root is spoilt by the trivial one within this share of the typical rate. */
    private static final double NEAR = 1e-2;

    /** Why a purely algebraic problem has no eigenvalues. */
    public static final String NO_DYNAMICS = "no equation has a derivative or a delay, so stability is not defined";

    private Roots() {}

    /** Takes a typical size of each variable. */
    public static Spectrum of(LinearDde linear, double[] scales, Optional<Spectrum> nearby, Context context) {
        if (linear.mass().isEmpty() && linear.terms().stream().allMatch(term -> term.delay() == 0)) {
            return Spectrum.unavailable(Spectrum.Kind.ROOTS, NO_DYNAMICS);
        }
        List<Eigenvalue> trivial = linear.trivial().stream()
                .map(known -> new Eigenvalue(Complex.ZERO, 0))
                .toList();
        Spectrum all = context.chosen(Stability.class)
                .roots(new Stability.Request(linear, nearby.map(spectrum -> spectrum.with(trivial)), context));
        return trivial.isEmpty() ? all : polished(all.without(List.of(Complex.ZERO)), linear, scales);
    }

    /** A root next to the trivial one is a nearly double root of the equation, but a simple one of its quotient. */
    private static Spectrum polished(Spectrum roots, LinearDde linear, double[] scales) {
        double rate = linear.trivial().orElseThrow().rate();
        List<Eigenvalue> sorted = new ArrayList<>(roots.eigenvalues());
        sorted.sort(Comparator.comparingDouble(root -> root.value().abs()));
        double size = sorted.isEmpty() ? rate : sorted.get(0).value().abs();
        if (size > NEAR * rate
                || Quotient.direction(linear).isEmpty()
                || (sorted.size() > 1 && sorted.get(1).value().abs() < 3 * size)) {
            return roots;
        }
        CharacteristicMatrix matrix = new CharacteristicMatrix(linear, scales).nearZero();
        double root = sorted.get(0).value().re();
        double step = 0;
        for (int k = 0; k < 4; k++) {
            step = matrix.newtonStep(new Complex(root, 0)).re();
            root -= Double.isFinite(step) ? step : 0;
        }
        sorted.set(
                0,
                new Eigenvalue(new Complex(root, 0), 1e-12 * rate + (Double.isFinite(step) ? 2 * Math.abs(step) : 0)));
        return new Spectrum(roots.kind(), sorted, roots.floor(), roots.essential(), roots.doubt());
    }
}
