package org.lagfold.systems.equilibria;

import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;

/** What the conditions for a zero root share. */
abstract class ZeroRoot implements Condition {
    /** The type of a point with two zero roots that have an eigenvector each. */
    static final String ZERO_ZERO = "zero-zero";

    @Override
    public final List<Complex> held(double[] own) {
        return List.of(Complex.ZERO);
    }

    @Override
    public final Event point(double[] own) {
        return Event.of(type());
    }

    @Override
    public final Event crossing(double[] own, double frequency) {
        return frequency == 0
                ? Event.of(Types.BOGDANOV_TAKENS)
                : Event.of(Types.ZERO_HOPF).with(Types.FREQUENCY, frequency);
    }

    @Override
    public final String degenerateType() {
        return Types.CUSP;
    }

    /** The null vector at zero, with its largest scaled entry 1. */
    static double[] nullVector(CharacteristicMatrix matrix, double[] scales) {
        double[] v = matrix.realNullVector();
        return Vectors.times(1 / Vectors.scaledMax(v, scales), v);
    }

    /** The equation that fixes the length of a vector: its change is normal to its reference. */
    static double normalization(double[] vector, double[] reference, double[] scales, int n) {
        return IntStream.range(0, n)
                .mapToDouble(i -> reference[i] / scales[i] * (vector[i] - reference[i]) / scales[i])
                .sum();
    }
}
