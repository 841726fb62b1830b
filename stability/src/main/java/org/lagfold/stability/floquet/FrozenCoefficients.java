package org.lagfold.stability.floquet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.PeriodicDde;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.stability.roots.EssentialSpectrum;

/**
 * The essential spectrum of a periodic neutral equation, as the mean over the period of that with frozen coefficients.
 * This is exact if the neutral terms are constant. It is also exact for one scalar term with a constant delay, whose
 * multiples spread evenly over the period, by Birkhoff's ergodic theorem. Otherwise it is an estimate.
 */
final class FrozenCoefficients {
    private static final int SAMPLES = 32;

    private FrozenCoefficients() {}

    /** Nothing if the equation is not neutral. */
    static Optional<EssentialSpectrum> essential(PeriodicDde equation) {
        if (!readsAlgebraicPast(equation)) {
            return Optional.empty();
        }
        double abscissa = 0;
        double rate = 0;
        for (int k = 0; k < SAMPLES; k++) {
            Optional<EssentialSpectrum> frozen = EssentialSpectrum.of(at(equation, (k + 0.5) / SAMPLES));
            if (frozen.isEmpty() || !Double.isFinite(frozen.get().abscissa())) {
                return Optional.empty();
            }
            abscissa += frozen.get().abscissa() / SAMPLES;
            rate += frozen.get().rate() / SAMPLES;
        }
        return Optional.of(new EssentialSpectrum(abscissa, rate));
    }

    /** Whether an algebraic equation has a delayed term, without which there is no difference part. */
    private static boolean readsAlgebraicPast(PeriodicDde equation) {
        Sparsity sparsity = equation.sparsity();
        return Rows.of(equation.mass(), equation.dimension()).stream()
                .filter(Rows::algebraic)
                .flatMapToInt(rows -> IntStream.of(rows.indices()))
                .flatMap(i -> IntStream.range(sparsity.start(i), sparsity.end(i)))
                .anyMatch(e -> sparsity.column(e) >= equation.dimension());
    }

    private static LinearDde at(PeriodicDde equation, double s) {
        int n = equation.dimension();
        Sparsity sparsity = equation.sparsity();
        double[] delays = new double[equation.delays() + 1];
        double[] coefficients = new double[sparsity.entries()];
        equation.sample(s, delays, coefficients);
        List<LinearDde.Term> terms = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                int column = sparsity.column(e);
                terms.add(new LinearDde.Term(
                        delays[column / n], List.of(new MatrixEntry(i, column % n, coefficients[e]))));
            }
        }
        return new LinearDde(n, equation.mass(), terms);
    }
}
