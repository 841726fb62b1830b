package org.lagfold.numerics.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Quadrature;

/**
 * Divides the trivial root at zero out of a characteristic matrix D. With the trivial vector a of length 1, the matrix
 * {@code D(z) (I + (rate / z - 1) a a^T)} has all the other roots. So a null vector's part along a stands for a change
 * of the frame's speed. The quotient {@code D(z) a / z} holds integrals over the delays, which Gauss points turn into
 * further delays: the result is an ordinary equation, and exact to rounding for small enough z.
 */
public final class Quotient {
    private static final Quadrature RULE = Quadrature.gauss(6);

    private Quotient() {}

    /** The unit vector along the trivial one, unless there is none or it is zero. */
    public static Optional<double[]> direction(LinearDde equation) {
        return equation.trivial()
                .map(LinearDde.Trivial::vector)
                .filter(a -> Vectors.norm(a) > 0)
                .map(a -> Vectors.times(1 / Vectors.norm(a), a));
    }

    /**
     * The equation without its trivial root, for roots up to this size. Its mass matrix serves only a
     * {@link CharacteristicMatrix}.
     */
    public static LinearDde of(LinearDde equation, double reach) {
        return direction(equation).map(a -> reduced(equation, a, reach)).orElse(equation);
    }

    private static LinearDde reduced(LinearDde equation, double[] a, double reach) {
        double rate = equation.trivial().orElseThrow().rate();
        List<LinearDde.Term> terms = new ArrayList<>(List.of(new LinearDde.Term(0, along(equation.mass(), a, -rate))));
        for (LinearDde.Term term : equation.terms()) {
            double delay = term.delay();
            terms.add(new LinearDde.Term(delay, across(term.matrix(), a)));
            // The integral of exp(-z s) from 0 to the delay is (1 - exp(-z delay)) / z, and D(0) a is zero.

            int panels = delay == 0 ? 0 : 1 + (int) Math.min(1000, reach * Math.abs(delay));
            for (int k = 0; k < 6 * panels; k++) {
                int panel = k / 6;
                terms.add(new LinearDde.Term(
                        (panel + RULE.points()[k % 6]) * delay / panels,
                        along(term.matrix(), a, -rate * RULE.weights()[k % 6] * delay / panels)));
            }
        }
        return new LinearDde(equation.dimension(), across(equation.mass(), a), terms);
    }

    /** The entries of {@code factor B a a^T}. */
    private static List<MatrixEntry> along(List<MatrixEntry> matrix, double[] a, double factor) {
        double[] image = new double[a.length];
        matrix.forEach(b -> image[b.row()] += factor * b.value() * a[b.column()]);
        return IntStream.range(0, a.length)
                .filter(i -> image[i] != 0)
                .boxed()
                .flatMap(i -> IntStream.range(0, a.length)
                        .filter(j -> a[j] != 0)
                        .mapToObj(j -> new MatrixEntry(i, j, image[i] * a[j])))
                .toList();
    }

    private static List<MatrixEntry> across(List<MatrixEntry> matrix, double[] a) {
        return Stream.concat(matrix.stream(), along(matrix, a, -1).stream()).toList();
    }
}
