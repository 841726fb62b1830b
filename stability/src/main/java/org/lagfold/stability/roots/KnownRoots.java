package org.lagfold.stability.roots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.numerics.dense.LogDeterminant;

/**
 * The roots found so far, and Newton's method for the next. It works on the determinant of the characteristic matrix
 * divided by the known roots' factors (Maehly's deflation; Stoer and Bulirsch, 2002, section 5.5), so no root is found twice, however close two of them lie.
 * A multiple root is recognised by the rate of convergence.
 */
final class KnownRoots {
    private static final int ITERATIONS = 60;

    private final CharacteristicFunction function;
    private final double rate;
    private final double reach;
    private final List<Eigenvalue> roots = new ArrayList<>();

    KnownRoots(SemiExplicitForm form) {
        function = new CharacteristicFunction(form);
        reach = form.rate();
        rate = Math.min(reach, form.norm());
    }

    /** Rightmost first, with conjugates and repetitions. */
    List<Eigenvalue> list() {
        return Collections.unmodifiableList(roots);
    }

    /** The logarithm of the determinant without the known roots' factors. */
    LogDeterminant deflated(Complex lambda) {
        return deflate(function.at(lambda), lambda);
    }

    private LogDeterminant deflate(LogDeterminant whole, Complex lambda) {
        Complex product = Complex.ONE;
        double logSize = 0;
        double re = 0;
        double im = 0;
        for (Eigenvalue root : roots) {
            Complex factor = lambda.minus(root.value());
            double square = factor.re() * factor.re() + factor.im() * factor.im();
            re += factor.re() / square;
            im -= factor.im() / square;
            product = product.times(factor);
            double size = Math.abs(product.re()) + Math.abs(product.im());
            if (size > 1e100 || size < 1e-100) {
                logSize += Math.log(size);
                product = product.times(1 / size);
            }
        }
        Complex log = new Complex(logSize + Math.log(product.abs()), product.arg());
        return new LogDeterminant(whole.value().minus(log), whole.derivative().minus(new Complex(re, im)));
    }

    /** Adds the root that a guess leads to, with its conjugate and as often as its multiplicity, and returns those. */
    List<Eigenvalue> findFrom(Complex guess) {
        List<Eigenvalue> found = iterate(guess);
        if (found.isEmpty() && guess.im() == 0) {
            // On the real axis Newton's method cannot reach a pair that has just left it.
            found = iterate(new Complex(guess.re(), 1e-2 * (Math.abs(guess.re()) + 1e-2 * rate)));
        }
        roots.addAll(found);
        roots.sort(Comparator.comparingDouble(root -> -root.value().re()));
        return found;
    }

    private List<Eigenvalue> iterate(Complex guess) {
        Complex lambda = guess;
        Complex lastMove = Complex.ZERO;
        Complex lastStep = Complex.ZERO;
        int stalls = 0;
        for (int k = 0; k < ITERATIONS; k++) {
            LogDeterminant f = deflated(lambda);
            if (f.singular()) {
                return certify(lambda, 0);
            }
            Complex step = Complex.ONE.over(f.derivative());
            double size = lambda.abs() + rate;
            if (!(step.abs() < 1e3 * (size + reach))) {
                return List.of();
            }
            boolean stalled = k > 0 && step.abs() >= lastStep.abs();
            stalls += stalled ? 1 : 0;
            if (step.abs() <= 1e-15 * (lambda.abs() + 1e-3 * rate)
                    || (stalled && stalls > 2 && step.abs() < 1e-5 * size)) {
                return certify(lambda, step.abs());
            }
            if (stalls > 8) {
                return List.of();
            }
            // At a root of multiplicity m, Newton's step is 1/m of the distance.
            Complex ratio = lastMove.over(lastStep.minus(step));
            long multiplicity = Math.round(ratio.re());
            boolean multiple = k > 0
                    && stalls < 2
                    && multiplicity > 1
                    && multiplicity < 10_000
                    && ratio.minus(new Complex((double) multiplicity, 0)).abs() < 0.1;
            lastStep = step;
            lastMove = multiple ? step.times((double) multiplicity) : step;
            lambda = lambda.minus(lastMove);
        }
        return List.of();
    }

    /**
     * Moves away from the limit until rounding no longer matters. That distance is the error, and there
     * {@code distance * f'/f} is the number of roots within it.
     */
    private List<Eigenvalue> certify(Complex lambda, double lastStep) {
        double distance = Math.max(30 * lastStep, 4e-13 * (lambda.abs() + 1e-2 * rate));
        for (; distance < 1e-3 * (lambda.abs() + rate); distance *= 6) {
            Complex offset = new Complex(0.8, 0.6).times(distance);
            Complex probe = lambda.plus(offset);
            Complex count = deflated(probe).derivative().times(offset);
            int multiplicity = (int) Math.round(count.re());
            Complex whole = new Complex(multiplicity, 0);
            if (count.minus(whole).abs() < 0.1
                    && deflate(function.perturbedAt(probe), probe)
                                    .derivative()
                                    .times(offset)
                                    .minus(whole)
                                    .abs()
                            < 0.2) {
                return multiplicity < 1 ? List.of() : copies(lambda, distance, multiplicity);
            }
        }
        return List.of();
    }

    private static List<Eigenvalue> copies(Complex root, double error, int multiplicity) {
        List<Complex> values =
                Math.abs(root.im()) <= error ? List.of(new Complex(root.re(), 0)) : List.of(root, root.conjugate());
        return values.stream()
                .flatMap(z -> Collections.nCopies(multiplicity, new Eigenvalue(z, error)).stream())
                .toList();
    }
}
