package org.lagfold.simulation.roots;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Complex;
import org.lagfold.simulation.roots.Determinant.Jet;

/**
 * Finds how far from the origin the growing roots of a {@link Linearization} reach. Bendixson's bound often shows at
 * once that none is fast. Otherwise they are counted on a {@link Contour}, which takes some tens of sparse determinants,
 * and more for each weakly damped root. No root is computed, so none can be overlooked for want of a good guess.
 */
public final class GrowingRoots {
    /** The storage of the determinant would be too large beyond this. */
    private static final int MOST_VARIABLES = 2000;

    /** Moduli and rates are bracketed within this factor. */
    private static final double BRACKET = 1.3;

    /**
     * The growing root of the largest modulus.
     *
     * @param modulus a little more than its own; infinite if growing roots have no bound, as in a neutral equation
     * @param rate a little less than the largest real part among the roots of about that modulus
     */
    public record Mode(double modulus, double rate) {}

    private final Linearization equation;
    private @Nullable Determinant determinant;

    /** Follows the caller's changes to the equation. */
    public GrowingRoots(Linearization equation) {
        this.equation = equation;
    }

    /** How many determinants have been computed so far. */
    public long work() {
        return determinant == null ? 0 : determinant.evaluations();
    }

    /**
     * Whether a root exceeds both a modulus and a rate of growth.
     *
     * @throws Uncountable if that cannot be told
     */
    public boolean exist(double leastModulus, double leastRate) {
        double radius = radius(leastModulus);
        return radius > leastModulus
                && contour(Double.POSITIVE_INFINITY, radius).encloses(leastRate, leastModulus, radius);
    }

    /**
     * The outermost of those roots, for the equation without its delays beyond a horizon.
     *
     * @throws Uncountable if it cannot be found
     */
    public Optional<Mode> outermost(double leastModulus, double leastRate, double horizon) {
        double radius = radius(leastModulus);
        Contour contour = contour(horizon, radius);
        if (radius <= leastModulus || !contour.encloses(leastRate, leastModulus, radius)) {
            return Optional.empty();
        }
        double modulus = BRACKET * last(leastModulus, radius, r -> contour.encloses(leastRate, r, radius));
        double rate = last(leastRate, modulus, shift -> contour.encloses(shift, modulus / 4, 2 * modulus));
        boolean endless = equation.growingRadius() == Double.POSITIVE_INFINITY && modulus > radius / 2;
        return Optional.of(new Mode(endless ? Double.POSITIVE_INFINITY : modulus, rate));
    }

    /** Bisects in the logarithm for the largest value that passes a test, which the low one does. */
    private static double last(double low, double high, DoublePredicate test) {
        if (high <= BRACKET * low) {
            return low;
        }
        double middle = Math.sqrt(low) * Math.sqrt(high);
        return test.test(middle) ? last(middle, high, test) : last(low, middle, test);
    }

    private Contour contour(double horizon, double radius) {
        return new Contour(determinant(), equation.delays, horizon, radius);
    }

    private Determinant determinant() {
        if (equation.n > MOST_VARIABLES) {
            throw new Uncountable();
        }
        if (determinant == null) {
            determinant = new Determinant(equation);
        }
        return determinant;
    }

    /** A modulus beyond the growing roots, unless they are endless; 0 if they are all below the least one. */
    private double radius(double least) {
        double bound = equation.growingRadius();
        if (bound < Double.POSITIVE_INFINITY) {
            return bound > least ? 1.5 * bound : 0;
        }
        // With the delays' phases fixed the determinant is a polynomial, and beyond its roots it grows like a power.
        Jet[] fixed = new Jet[equation.delays.length];
        Arrays.setAll(
                fixed, j -> new Jet(equation.delays[j] > 0 ? new Complex(0, j).exp() : Complex.ONE, Complex.ZERO));
        double radius = 1e16 * least;
        Complex degree = power(radius, fixed);
        while (radius > least && power(radius / 10, fixed).minus(degree).abs() < 0.02) {
            radius /= 10;
        }
        return Math.max(4 * radius, 4 * Contour.TRUE_PHASE / equation.delayBeyond(0));
    }

    /** The derivative of {@code log det} by {@code log z}. */
    private Complex power(double modulus, Jet[] factors) {
        Complex z = new Complex(0.8, 0.6).times(modulus);
        return determinant().at(new Jet(z, z), factors).derivative();
    }
}
