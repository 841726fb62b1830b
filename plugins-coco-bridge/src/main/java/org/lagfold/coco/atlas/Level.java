package org.lagfold.coco.atlas;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.report.Digits;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/** A set of codimension one on the manifold, in terms that hold on every mesh. */
sealed interface Level {
    /** No chart can lie where the Jacobian loses rank, so the cover ends this far before such a boundary. */
    double SINGULAR_GAP = 1e-3;

    /** A function of a patch's unknowns that vanishes on the set, and is about a scaled distance; positive inside. */
    ToDoubleFunction<double[]> margin(Patch patch);

    /** A point with a margin no larger than this lies on the set. */
    double slack();

    /** For the user. */
    String describe();

    /**
     * A named unknown has exactly this value.
     *
     * @param upper whether the inside is below the value
     */
    record Pin(String name, double value, boolean upper) implements Level {
        Pin(String name, double value) {
            this(name, value, false);
        }

        @Override
        public ToDoubleFunction<double[]> margin(Patch patch) {
            int k = patch.index(name);
            double unit = (upper ? -1 : 1) * patch.problem().scales()[k];
            return y -> (y[k] - value) / unit;
        }

        @Override
        public double slack() {
            return 1e-9;
        }

        /** Moved inwards by this margin. */
        Pin inset(Patch patch, double margin) {
            return new Pin(
                    name, value + (upper ? -margin : margin) * patch.problem().scales()[patch.index(name)], upper);
        }

        @Override
        public String describe() {
            return name + " = " + Digits.of(value);
        }
    }

    /** Just inside one of the problem's own limits, which is known by what it reports. */
    record Stop(List<Event> events, boolean singular) implements Level {

        private static final double REGULAR_GAP = 1e-8;

        static Stop of(ZeroProblem.Limit limit) {
            return new Stop(limit.events(), limit.singular());
        }

        private double gap() {
            return singular ? SINGULAR_GAP : REGULAR_GAP;
        }

        @Override
        public ToDoubleFunction<double[]> margin(Patch patch) {
            List<ZeroProblem.Limit> limits = patch.problem().limits().stream()
                    .filter(limit -> equals(of(limit)))
                    .toList();
            ToDoubleFunction<double[]> own = y -> limits.stream()
                    .mapToDouble(limit -> limit.margin().applyAsDouble(y))
                    .min()
                    .orElse(1);
            double slope = Vectors.norm(patch.gradient(own, patch.origin()));
            return slope > 0 ? y -> own.applyAsDouble(y) / slope - gap() : y -> own.applyAsDouble(y) < 0 ? -1 : 1;
        }

        @Override
        public double slack() {
            // A bound of the box may lie exactly on a regular limit.
            return (singular ? 0.8 : 1.2) * gap();
        }

        @Override
        public String describe() {
            Event end = events.get(events.size() - 1);
            return end.text(Event.NOTE)
                    .map(note -> note.replaceFirst("\\.$", ""))
                    .orElse(
                            events.size() > 1
                                    ? events.get(0).type()
                                    : end.text(Event.REASON).orElse(end.type()));
        }
    }
}
