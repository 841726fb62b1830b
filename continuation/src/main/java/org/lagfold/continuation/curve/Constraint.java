package org.lagfold.continuation.curve;

import java.util.function.UnaryOperator;

/** The linear equation that picks one point of a curve. */
sealed interface Constraint {
    /** The same constraint on another mesh. */
    Constraint moved(UnaryOperator<double[]> map);

    /** For a problem without free parameters, whose solutions are isolated. */
    record None() implements Constraint {
        @Override
        public Constraint moved(UnaryOperator<double[]> map) {
            return this;
        }
    }

    /** A named unknown has exactly this value. */
    record Pin(String name, double value) implements Constraint {
        @Override
        public Constraint moved(UnaryOperator<double[]> map) {
            return this;
        }
    }

    /** The point lies on the plane through the anchor that is normal to a direction. */
    record Plane(double[] anchor, double[] normal) implements Constraint {
        @Override
        public Constraint moved(UnaryOperator<double[]> map) {
            return new Plane(map.apply(anchor), map.apply(normal));
        }
    }
}
