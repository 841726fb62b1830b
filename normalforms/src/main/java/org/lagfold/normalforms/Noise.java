package org.lagfold.normalforms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.series.Monomials;
import org.lagfold.numerics.series.Series;

/**
 * What a coefficient of a normal form must be compared with before it is said to vanish: the terms that it is the sum
 * of. They are found by repeating the substitution with generic phases on the manifold's coefficients, which keeps the
 * sizes and undoes the cancellation. Neither another mode's units nor a variable that does not act back can enter.
 * Each degree costs one more substitution.
 */
final class Noise {
    /** A solve mixes about this share of any row into the others. */
    private static final double LEAKAGE = 1e-14;

    private final Substitution equation;
    private final Monomials basis;
    private final Series[] h;
    private final double[] scales;
    private final double[] rowSizes;
    private final boolean jordan;
    private final Map<Integer, Series[]> defects = new HashMap<>();

    /** Takes the array h that the substitution follows. In a Jordan block, terms of one degree act on each other. */
    Noise(Substitution equation, Monomials basis, Series[] h, double[] scales, double[] rowSizes, boolean jordan) {
        this.equation = equation;
        this.basis = basis;
        this.h = h;
        this.scales = scales;
        this.rowSizes = rowSizes;
        this.jordan = jordan;
    }

    /** The size of the terms of a monomial's coefficient, which is the last unknown of the solver. */
    double terms(int monomial, UnaryOperator<Complex[]> solver) {
        return project(force(defect(monomial), monomial), solver);
    }

    /** The rounding error that the other rows leave in a coefficient. */
    double leakage(int monomial, Complex[] response) {
        return LEAKAGE * size(force(defect(monomial), monomial)) / size(response);
    }

    /** How much those terms change if the state and the free parameters move by a share of their scales. */
    double sensitivity(int monomial, UnaryOperator<Complex[]> solver, double share) {
        Complex[] here = force(defect(monomial), monomial);
        Complex[] moved = force(scrambled(basis.degree(monomial), share), monomial);
        Arrays.setAll(moved, i -> moved[i].minus(here[i]));
        double change = project(moved, solver);
        return Double.isFinite(change) ? change : 0;
    }

    private Series[] defect(int monomial) {
        return defects.computeIfAbsent(basis.degree(monomial), degree -> scrambled(degree, 0));
    }

    private Series[] scrambled(int degree, double shift) {
        Series[] kept = h.clone();
        int highest = jordan ? degree : degree - 1;
        for (int i = 0; i < h.length; i++) {
            double[] generic = Vectors.generic(basis.size(), i + 1);
            h[i] = h[i].termwise(m -> basis.degree(m) == 0
                            ? Complex.ONE
                            : basis.degree(m) > highest ? Complex.ZERO : phase(generic[m]))
                    .plus(basis.constant(shift * scales[i]));
        }
        try {
            return equation.defect(shift);
        } finally {
            System.arraycopy(kept, 0, h, 0, h.length);
        }
    }

    private static Complex phase(double halfTurns) {
        return new Complex(0, Math.PI * halfTurns).exp();
    }

    private static Complex[] force(Series[] defect, int monomial) {
        double[] generic = Vectors.generic(defect.length, 0);
        return IntStream.range(0, defect.length)
                .mapToObj(i -> defect[i].coefficient(monomial).times(phase(generic[i])))
                .toArray(Complex[]::new);
    }

    private double project(Complex[] force, UnaryOperator<Complex[]> solver) {
        return solver.apply(force)[h.length].abs();
    }

    private double size(Complex[] force) {
        return IntStream.range(0, force.length)
                .filter(i -> rowSizes[i] > 0)
                .mapToDouble(i -> force[i].abs() / rowSizes[i])
                .max()
                .orElse(0);
    }
}
