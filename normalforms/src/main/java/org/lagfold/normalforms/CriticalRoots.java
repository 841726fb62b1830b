package org.lagfold.normalforms;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;

/**
 * Tests the conditions that a normal form puts on the characteristic roots, from the determinant near them.
 *
 * <p>Two roots count as one only if the accuracy of the point cannot tell them apart. No fixed distance would do: the
 * roots of a long delay lie within {@code 1/tau^2} of resonance, and those of a stiff equation are all small beside
 * its fastest rate.
 */
final class CriticalRoots {
    /** Roots farther apart than this, relative to the typical rate, are distinct at any point. */
    static final double APART = 1e-6;

    /** A root is moved by about this much, relative to the typical rate, by rounding. */
    private static final double ROUNDING = 1e-14;

    /** Roots are distinct if their distance is this many times their error. */
    private static final double MARGIN = 100;

    /** A relative displacement that is far larger than the error of a located point. */
    private static final double ASIDE = 1e-4;

    private static final Complex OBLIQUE = new Complex(0.8, 0.6);

    private final NormalForms.Request request;
    private final CharacteristicMatrix matrix;
    private final double rate;
    private double error;

    private CriticalRoots(NormalForms.Request request, CharacteristicMatrix matrix, List<Double> frequencies) {
        if (!request.linear().terms().stream()
                .flatMap(term -> term.matrix().stream())
                .allMatch(entry -> Double.isFinite(entry.value()))) {
            throw Degenerate.notSmooth();
        }
        this.request = request;
        this.matrix = matrix;
        // The whole Jacobian may vanish at the point, and then only its surroundings have a rate. The parameters stay,
        // since a range may be far wider than the stretch on which its parameter acts.
        double around = displaced(100 * ASIDE, List.of()).rate();
        rate = frequencies.stream().min(Double::compare).orElse(around > 30 * matrix.rate() ? around : matrix.rate());
        error = Math.max(ROUNDING, request.model().derivativeError()) * Math.max(rate, matrix.rate());
    }

    /** Throws {@link Degenerate} unless there are roots at zero, if that is asked, and at the frequencies. */
    static CriticalRoots at(
            NormalForms.Request request, CharacteristicMatrix matrix, boolean zero, List<Double> frequencies) {
        if (!frequencies.stream().allMatch(w -> w > 0)) {
            throw new Degenerate("the frequency is not positive");
        }
        CriticalRoots roots = new CriticalRoots(request, matrix, frequencies);
        if (zero && !roots.locate(Complex.ZERO)) {
            throw new Degenerate("no isolated characteristic root lies at zero");
        }
        if (!frequencies.stream().allMatch(w -> roots.locate(new Complex(0, w)))) {
            throw new Degenerate("no characteristic root lies on the imaginary axis at the point's frequency");
        }
        return roots;
    }

    /**
     * The matrix to reduce with at a double root at zero. Throws {@link Degenerate} unless there is one, with one eigenvector.
     */
    static CharacteristicMatrix atJordanBlock(NormalForms.Request request, CharacteristicMatrix matrix) {
        CriticalRoots roots = new CriticalRoots(request, matrix, List.of());
        double radius = roots.isolatingRadius(Complex.ZERO, 2, 0.1 * roots.rate, 1e-10 * roots.rate)
                .orElseThrow(() -> new Degenerate("the root at zero is not exactly double"));
        // The resolvent has a double pole at a Jordan block, and a simple one if there are two eigenvectors.
        if (!(roots.resolvent(radius) > 30 * roots.resolvent(10 * radius))) {
            throw new Degenerate("the double root at zero has two eigenvectors");
        }
        return roots.rate > matrix.rate() ? roots.balancedForItsRate() : matrix;
    }

    /**
     * Balancing would magnify the error in a nearly nilpotent matrix until it is regular. Two terms that cancel leave
     * the function as it is, and make the balancing respect the rate.
     */
    private CharacteristicMatrix balancedForItsRate() {
        LinearDde linear = request.linear();
        Stream<LinearDde.Term> ballast = Stream.of(rate, -rate)
                .map(r -> new LinearDde.Term(
                        0,
                        linear.mass().stream()
                                .map(m -> new MatrixEntry(m.row(), m.column(), r * m.value()))
                                .toList()));
        List<LinearDde.Term> terms =
                Stream.concat(ballast, linear.terms().stream()).toList();
        return new CharacteristicMatrix(
                new LinearDde(linear.dimension(), linear.mass(), terms, linear.trivial()), request.scales());
    }

    /** Whether a root is at z, or far nearer to it than at a displaced point. Its distance counts as an error. */
    private boolean locate(Complex z) {
        double distance = distance(matrix, z);
        boolean found = distance <= (z.abs() > 0 ? APART * rate : MARGIN * error)
                || (Double.isFinite(distance)
                        && DoubleStream.of(ASIDE, -ASIDE)
                                .map(share -> distance(displaced(share, request.free()), z))
                                .anyMatch(aside -> Double.isFinite(aside) && aside > MARGIN * distance));
        error = Math.max(error, distance);
        return found;
    }

    /** Newton's estimate of the distance to a root. It starts just off z, where the determinant may be exactly 0. */
    private double distance(CharacteristicMatrix of, Complex z) {
        CharacteristicMatrix function = near(of, z);
        return DoubleStream.of(ROUNDING, 1e3 * ROUNDING)
                .map(share ->
                        function.newtonStep(z.plus(OBLIQUE.times(share * rate))).abs())
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static CharacteristicMatrix near(CharacteristicMatrix of, Complex z) {
        return z.abs() == 0 ? of.nearZero() : of;
    }

    /** The matrix after the state and some parameters have moved by a share of their scales. */
    private CharacteristicMatrix displaced(double share, List<FreeParameter> free) {
        double[] state = request.equilibrium().state().toArray();
        double[] generic = Vectors.generic(state.length + free.size(), 2);
        for (int i = 0; i < state.length; i++) {
            state[i] += share * (1 + generic[i] / 2) * request.scales()[i];
        }
        NamedValues parameters = request.equilibrium().parameters();
        for (int k = 0; k < free.size(); k++) {
            FreeParameter p = free.get(k);
            double change =
                    share * (1 + generic[state.length + k] / 2) * p.range().width();
            parameters = parameters.with(p.name(), parameters.get(p.name()) + change);
        }
        return new CharacteristicMatrix(
                LinearDde.at(request.model(), new NamedValues(request.model().variables(), state), parameters),
                request.scales());
    }

    /** The least radius, by decades, that holds this many roots both as it is and when it is ten times as large. */
    private OptionalDouble isolatingRadius(Complex z, int count, double largest, double least) {
        CharacteristicMatrix function = near(matrix, z);
        return DoubleStream.iterate(least, radius -> 10 * radius <= 1.01 * largest, radius -> 10 * radius)
                .filter(radius ->
                        function.rootsWithin(z, radius) == count && function.rootsWithin(z, 10 * radius) == count)
                .findFirst();
    }

    /** The size of the response to a generic force, at a distance from zero. */
    private double resolvent(double distance) {
        double[] scales = request.scales();
        double[] generic = Vectors.generic(scales.length, 3);
        CharacteristicMatrix function = matrix.nearZero();
        Complex[] force = function.times(
                Complex.ZERO,
                1,
                IntStream.range(0, scales.length)
                        .mapToObj(i -> new Complex(1, generic[i]).times(scales[i]))
                        .toArray(Complex[]::new));
        Complex[] x = function.solver(OBLIQUE.times(distance)).apply(force);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i].abs() / scales[i])
                .max()
                .orElseThrow();
    }

    /** Whether two rates are equal to within the accuracy of the point. */
    boolean coincide(Complex a, Complex b) {
        return a.minus(b).abs() <= Math.min(APART * rate, 10 * MARGIN * error);
    }

    /** Whether more roots than expected lie at z, to within the accuracy of the point. */
    boolean crowd(Complex z, int expected) {
        return near(matrix, z).rootsWithin(z, APART * rate) > expected
                && isolatingRadius(z, expected, APART * rate, MARGIN * error).isEmpty();
    }
}
