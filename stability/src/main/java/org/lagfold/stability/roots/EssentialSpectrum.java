package org.lagfold.stability.roots;

import java.util.Optional;
import org.lagfold.api.stability.LinearDde;

/**
 * Where the eigenvalues of a neutral equation accumulate, and what that leaves of its stability (Hale and Verduyn
 * Lunel, 1993, chapter 9).
 *
 * @param abscissa the growth rate of the equation's difference part; negative infinity if it has none
 * @param rate the reciprocal of the longest delay
 */
public record EssentialSpectrum(double abscissa, double rate) {
    /** As the abscissa nears zero, bifurcations pile up without end. A branch chases them no nearer than this. */
    private static final double LEAST_DAMPING = 1e-3;

    /** Within this damping, a branch gives up once {@link #MOST_PILED_UP} eigenvalues have become unstable. */
    private static final double PILING_UP = 0.02;

    private static final int MOST_PILED_UP = 40;

    /** That of an equation with constant coefficients; nothing if its index exceeds 1. */
    public static Optional<EssentialSpectrum> of(LinearDde equation) {
        return SemiExplicitForm.of(equation)
                .map(form -> new EssentialSpectrum(new DifferencePart(form).abscissa(), form.rate()));
    }

    /**
     * Why no list of eigenvalues tells the stability, if so.
     *
     * @param eigenvalues the word for them
     * @param unstable how many are known to be unstable
     */
    public Optional<String> doubt(String eigenvalues, int unstable) {
        if (abscissa > 0) {
            return Optional.of("the neutral terms are too strong, so infinitely many " + eigenvalues + " are unstable");
        }
        return abscissa > -(unstable > MOST_PILED_UP ? PILING_UP : LEAST_DAMPING) * rate
                ? Optional.of(
                        "the neutral terms are so strong that infinitely many " + eigenvalues + " are all but critical")
                : Optional.empty();
    }
}
