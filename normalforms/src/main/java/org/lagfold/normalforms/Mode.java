package org.lagfold.normalforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Quotient;

/**
 * One coordinate z of a centre manifold.
 *
 * @param turns its root as a whole multiple of each of the critical frequencies
 * @param vector the state is {@code vector z} to first order; at a zero root, as a {@link Quotient} gives it
 * @param response what a term in the equation for z' adds to the delay equation's residual; none for the first
 *     coordinate of a Jordan block, whose equation is just {@code z0' = z1}
 */
record Mode(Complex root, List<Integer> turns, Complex[] vector, Optional<Complex[]> response) {
    /** One real mode if there is a zero root, and then a pair for each frequency. */
    static List<Mode> semisimple(CharacteristicMatrix matrix, boolean zero, List<Double> frequencies) {
        List<Mode> modes = new ArrayList<>();
        List<Integer> still = Collections.nCopies(frequencies.size(), 0);
        if (zero) {
            CharacteristicMatrix reduced = matrix.nearZero();
            modes.add(of(reduced, Complex.ZERO, still, reduced.nullVector(Complex.ZERO)));
        }
        for (int k = 0; k < frequencies.size(); k++) {
            Complex root = new Complex(0, frequencies.get(k));
            Complex[] q = matrix.nullVector(root);
            List<Integer> turns = new ArrayList<>(still);
            turns.set(k, 1);
            modes.add(of(matrix, root, turns, q));
            modes.add(of(
                    matrix,
                    root.conjugate(),
                    turns.stream().map(t -> -t).toList(),
                    Arrays.stream(q).map(Complex::conjugate).toArray(Complex[]::new)));
        }
        return modes;
    }

    /** The mode of a simple zero root, with its eigenvector on the side of a direction. */
    static Mode real(CharacteristicMatrix whole, double[] direction, double[] scales) {
        CharacteristicMatrix matrix = whole.nearZero();
        Complex[] q = matrix.nullVector(Complex.ZERO);
        double overlap = IntStream.range(0, q.length)
                .mapToDouble(i -> q[i].re() / scales[i] * direction[i] / scales[i])
                .sum();
        return of(
                matrix,
                Complex.ZERO,
                List.of(),
                Arrays.stream(q).map(z -> z.times(Math.copySign(1, overlap))).toArray(Complex[]::new));
    }

    private static Mode of(CharacteristicMatrix matrix, Complex root, List<Integer> turns, Complex[] q) {
        return new Mode(root, turns, q, Optional.of(matrix.times(root, 1, q)));
    }

    /** The two modes of a double zero root. */
    static List<Mode> jordan(CharacteristicMatrix whole) {
        CharacteristicMatrix matrix = whole.nearZero();
        Complex[] q0 = matrix.nullVector(Complex.ZERO);
        Complex[] q1 = matrix.generalizedVector(q0);
        Complex[] response = matrix.times(Complex.ZERO, 1, q1);
        Complex[] second = matrix.times(Complex.ZERO, 2, q0);
        Arrays.setAll(response, i -> response[i].plus(second[i].times(0.5)));
        return List.of(
                new Mode(Complex.ZERO, List.of(), q0, Optional.empty()),
                new Mode(Complex.ZERO, List.of(), q1, Optional.of(response)));
    }
}
