package org.lagfold.numerics.dense;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;

/**
 * The matrix function {@code D(z) = z M - sum of A_j exp(-z tau_j)}: its null vectors, and solves with it. It works in
 * balanced variables and with rows of equal size, so the results do not depend on units. A factorization is dense.
 */
public final class CharacteristicMatrix {
    /** What is this small in a balanced null vector of length 1 is rounding. */
    private static final double ROUNDING = 1e-12;

    private final LinearDde equation;
    private final int n;
    private final double[] columns;
    private final double[] rows;
    private final double rate;

    /** Null vectors have length 1 across this unit vector, if there is one. */
    private final Optional<double[]> ignored;

    /** Takes a typical size of each variable, which balancing corrects where it is far off. */
    public CharacteristicMatrix(LinearDde equation, double[] scales) {
        this(equation, scales, Optional.empty());
    }

    private CharacteristicMatrix(LinearDde equation, double[] scales, Optional<double[]> ignored) {
        this.ignored = ignored;
        this.equation = equation;
        n = equation.dimension();
        double[][] sizes = new double[n][n];
        double[] inertia = new double[n];
        equation.mass().forEach(m -> inertia[m.row()] += Math.abs(m.value()) * scales[m.column()]);
        equation.terms()
                .forEach(term -> term.matrix()
                        .forEach(a -> sizes[a.row()][a.column()] += Math.abs(a.value()) * scales[a.column()]));
        for (int i = 0; i < n; i++) {
            double sum = DoubleStream.of(sizes[i]).sum();
            sizes[i] = Vectors.times(inertia[i] > 0 ? 1 / inertia[i] : sum > 0 ? 1 / sum : 1, sizes[i]);
        }
        rate = typicalRate(
                sizes,
                inertia,
                equation.terms().stream()
                        .mapToDouble(term -> Math.abs(term.delay()))
                        .max()
                        .orElse(0));
        // With the rate on the diagonal, balancing leaves alone the entries that are mere rounding.
        IntStream.range(0, n).forEach(i -> sizes[i][i] += inertia[i] > 0 ? rate : 0);
        double[] correction = Dense.balance(sizes);
        columns = IntStream.range(0, n)
                .mapToDouble(j -> scales[j] * correction[j])
                .toArray();
        rows = rowSizes(equation, columns, rate);
        Arrays.setAll(rows, i -> rows[i] > 0 ? rows[i] : 1);
    }

    /** The size of each row's terms, for variables of these sizes that change at a rate. */
    public static double[] rowSizes(LinearDde equation, double[] scales, double rate) {
        double[] sizes = new double[scales.length];
        equation.mass().forEach(m -> sizes[m.row()] += rate * Math.abs(m.value()) * scales[m.column()]);
        equation.terms()
                .forEach(term ->
                        term.matrix().forEach(a -> sizes[a.row()] += Math.abs(a.value()) * scales[a.column()]));
        return sizes;
    }

    /** The fastest row's rate, but at most one per longest delay. At a fold all coefficients may vanish. */
    private static double typicalRate(double[][] sizes, double[] inertia, double longest) {
        int n = sizes.length;
        ToDoubleFunction<double[]> fastest = d -> IntStream.range(0, n)
                .filter(i -> inertia[i] > 0)
                .mapToDouble(i -> Vectors.dot(sizes[i], d) / d[i])
                .max()
                .orElse(0);
        double scaled = fastest.applyAsDouble(Vectors.ones(n));
        double balanced = fastest.applyAsDouble(Dense.balance(sizes));
        // Balancing takes a nilpotent matrix to nothing.
        double own = balanced > 1e-6 * scaled ? balanced : scaled;
        if (longest > 0) {
            return own * longest > 1e-9 ? Math.min(own, 1 / longest) : 1 / longest;
        }
        return n > 1 && own > 0 ? own : 1;
    }

    /** A rate, in 1/time, that roots near the origin can be measured against. */
    public double rate() {
        return rate;
    }

    /** The function to use at and near zero: the {@link Quotient}, if there is a trivial root. */
    public CharacteristicMatrix nearZero() {
        return Quotient.direction(equation)
                .map(a -> new CharacteristicMatrix(Quotient.of(equation, 0), columns, Optional.of(a)))
                .orElse(this);
    }

    /** The function whose null vectors are this one's left null vectors. */
    public CharacteristicMatrix transposed() {
        return new CharacteristicMatrix(
                equation.transposed(),
                DoubleStream.of(rows).map(size -> 1 / size).toArray());
    }

    /** Hands over the entries of the k-th derivative, each as a real entry and a factor. */
    private void forEach(Complex z, int k, BiConsumer<MatrixEntry, Complex> take) {
        equation.mass().forEach(m -> take.accept(m, k == 0 ? z : k == 1 ? Complex.ONE : Complex.ZERO));
        for (LinearDde.Term term : equation.terms()) {
            Complex factor = z.times(-term.delay()).exp().times(-Math.pow(-term.delay(), k));
            term.matrix().forEach(a -> take.accept(a, factor));
        }
    }

    private double balanced(MatrixEntry a) {
        return a.value() * columns[a.column()] / rows[a.row()];
    }

    private ComplexMatrix balanced(Complex z, int size) {
        ComplexMatrix matrix = new ComplexMatrix(size);
        forEach(z, 0, (a, factor) -> matrix.add(a.row(), a.column(), balanced(a), factor));
        return matrix;
    }

    /** The k-th derivative at z, times a vector. */
    public Complex[] times(Complex z, int k, Complex[] vector) {
        Complex[] product = new Complex[n];
        Arrays.fill(product, Complex.ZERO);
        forEach(
                z,
                k,
                (a, factor) -> product[a.row()] =
                        product[a.row()].plus(vector[a.column()].times(factor).times(a.value())));
        return product;
    }

    /** The null vector at a root, of length 1, with its first non-zero entry real and positive. */
    public Complex[] nullVector(Complex root) {
        Complex[] q = new ComplexLu(balanced(root, n)).nullVector();
        Complex first = Arrays.stream(q)
                .filter(entry -> entry.abs() > 1e3 * ROUNDING)
                .findFirst()
                .orElse(Complex.ONE);
        Arrays.setAll(
                q,
                i -> q[i].abs() < ROUNDING
                        ? Complex.ZERO
                        : q[i].times(first.conjugate()).times(columns[i]));
        double whole = Arrays.stream(q).mapToDouble(Complex::abs).reduce(0, Math::hypot);
        double share = ignored.map(a -> IntStream.range(0, n)
                        .mapToDouble(i -> a[i] * q[i].re() / whole)
                        .sum())
                .orElse(0.0);
        // Where only the speed changes, nothing is left across.
        double length = whole * (1 - share * share < 1e-8 ? 1 : Math.sqrt(1 - share * share));
        return Arrays.stream(q).map(entry -> entry.times(1 / length)).toArray(Complex[]::new);
    }

    /** The null vector of a root at zero. */
    public double[] realNullVector() {
        return Stream.of(nullVector(Complex.ZERO)).mapToDouble(Complex::re).toArray();
    }

    /** At a double zero root with the null vector q, the solution of {@code D(0) x + D'(0) q = 0}. */
    public Complex[] generalizedVector(Complex[] q) {
        double[] generic = Vectors.generic(n, 1);
        Complex[] column = IntStream.range(0, n)
                .mapToObj(i -> new Complex(rows[i] * (1.5 + generic[i]), 0))
                .toArray(Complex[]::new);
        Complex[] right = Arrays.stream(times(Complex.ZERO, 1, q))
                .map(entry -> entry.times(-1))
                .toArray(Complex[]::new);
        return Arrays.copyOf(borderedSolver(Complex.ZERO, column, q).apply(right), n);
    }

    /** Takes b to the solution of {@code D(z) x = b}. */
    public UnaryOperator<Complex[]> solver(Complex z) {
        ComplexLu lu = new ComplexLu(balanced(z, n));
        return b -> solve(lu, b, n, 1);
    }

    /** At a root with the null vector q, takes b to x, followed by g, where {@code D(z) x + g column = b}. */
    public UnaryOperator<Complex[]> borderedSolver(Complex z, Complex[] column, Complex[] q) {
        ComplexMatrix matrix = balanced(z, n + 1);
        double columnSize = IntStream.range(0, n)
                .mapToDouble(i -> column[i].abs() / rows[i])
                .max()
                .orElseThrow();
        double rowSize = IntStream.range(0, n)
                .mapToDouble(i -> q[i].abs() / columns[i])
                .max()
                .orElseThrow();
        for (int i = 0; i < n; i++) {
            matrix.add(i, n, 1 / (rows[i] * columnSize), column[i]);
            matrix.add(n, i, 1 / (columns[i] * rowSize), q[i].conjugate());
        }
        ComplexLu lu = new ComplexLu(matrix);
        return b -> solve(lu, b, n + 1, 1 / columnSize);
    }

    private Complex[] solve(ComplexLu lu, Complex[] b, int size, double borderScale) {
        Complex[] x = lu.solve(IntStream.range(0, size)
                .mapToObj(i -> i < n ? b[i].times(1 / rows[i]) : Complex.ZERO)
                .toArray(Complex[]::new));
        Arrays.setAll(x, i -> x[i].times(i < n ? columns[i] : borderScale));
        return x;
    }

    /** How many roots lie much nearer to z than a small distance, from the growth of the determinant there. */
    public int rootsWithin(Complex z, double distance) {
        Complex offset = new Complex(0.8, 0.6).times(distance);
        Complex probe = z.plus(offset);
        return (int) Math.round(logSlope(probe).times(offset).re());
    }

    /** What Newton's method on the determinant subtracts from z. */
    public Complex newtonStep(Complex z) {
        return Complex.ONE.over(logSlope(z));
    }

    private Complex logSlope(Complex z) {
        MatrixJet jet = new MatrixJet(n);
        forEach(z, 0, (a, factor) -> jet.add(a.row(), a.column(), balanced(a), factor, Complex.ZERO));
        forEach(z, 1, (a, factor) -> jet.add(a.row(), a.column(), balanced(a), Complex.ZERO, factor));
        return jet.logDeterminant().derivative();
    }
}
