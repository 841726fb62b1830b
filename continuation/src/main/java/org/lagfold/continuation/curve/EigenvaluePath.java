package org.lagfold.continuation.curve;

import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * One eigenvalue, followed from point to point.
 *
 * @param velocity its derivative along the curve over the last step; empty at first
 * @param side the last side of the critical line that it was clearly on, or 0 if there has been none
 * @param criticalFor at how many points in a row it has been critical
 */
record EigenvaluePath(Eigenvalue at, Optional<Complex> velocity, int side, int criticalFor) {
    static EigenvaluePath first(Eigenvalue eigenvalue, Spectrum spectrum) {
        return new EigenvaluePath(eigenvalue, Optional.empty(), spectrum.side(eigenvalue), 0);
    }

    /** Whether it is the eigenvalue of a fold, to within its error. */
    boolean isNeutral(Spectrum.Kind kind) {
        return Passage.same(at, new Eigenvalue(kind.neutral(), 0));
    }

    Complex predicted(double step) {
        return at.value().plus(velocity.orElse(Complex.ZERO).times(step));
    }

    EigenvaluePath movedTo(Eigenvalue next, Spectrum spectrum, double step) {
        int now = spectrum.side(next);
        return new EigenvaluePath(
                next,
                Optional.of(next.value().minus(at.value()).times(1 / step)),
                now == 0 ? side : now,
                now == 0 ? criticalFor + 1 : 0);
    }
}
