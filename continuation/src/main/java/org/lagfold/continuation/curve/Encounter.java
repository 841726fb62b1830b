package org.lagfold.continuation.curve;

import java.util.List;
import org.lagfold.api.Complex;

/**
 * Two eigenvalues that pass each other within a step, as in flutter or parametric resonance. With a coupling c they are
 * {@code m +- sqrt(d^2 + c)}, so they leave their paths by {@code sqrt |c|}, but only while {@code |d|} is that small,
 * and the step's ends show next to nothing of it. An excursion that reaches the critical line is thus about as long as
 * the line is far, and the step must be shorter.
 */
record Encounter(Passage one, Passage other) {
    /** At most 1 if no pair can have crossed the line and come back. */
    static double risk(List<Passage> passages) {
        double risk = 0;
        for (int i = 0; i < passages.size(); i++) {
            for (int j = 0; j < i; j++) {
                risk = Math.max(risk, new Encounter(passages.get(i), passages.get(j)).risk());
            }
        }
        return risk;
    }

    private double risk() {
        Complex gap = one.from().at().value().minus(other.from().at().value());
        Complex motion = one.to().value().minus(other.to().value()).minus(gap);
        double closest = -gap.over(motion).re();
        // Two that meet on the line itself cross it together, and no step is short enough to part them.
        if (!(closest > 0 && closest < 1) || (meetsLine(one) && meetsLine(other))) {
            return 0;
        }
        double miss = gap.plus(motion.times(closest)).abs();
        double clearance = Math.min(Math.abs(growth(one, closest)), Math.abs(growth(other, closest)));
        return motion.abs() / (2 * Math.max(miss, clearance) + one.blur() + other.blur());
    }

    private static boolean meetsLine(Passage passage) {
        return growth(passage, 0) * growth(passage, 1) <= 0
                || Math.min(Math.abs(growth(passage, 0)), Math.abs(growth(passage, 1))) <= passage.blur();
    }

    /** After a share of the step. A multiplier's chord cuts inside its arc, so the growth itself is interpolated. */
    private static double growth(Passage passage, double share) {
        return (1 - share) * passage.kind().growth(passage.from().at().value())
                + share * passage.kind().growth(passage.to().value());
    }
}
