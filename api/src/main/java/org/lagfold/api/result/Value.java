package org.lagfold.api.result;

import java.io.Serializable;
import java.util.List;

/** The value of a field of an event or of a step. */
public sealed interface Value extends Serializable {
    /** A number. */
    record Real(double value) implements Value {}

    /** Several numbers. */
    record Reals(List<Double> values) implements Value {
        public Reals {
            values = List.copyOf(values);
        }
    }

    /** A word or a sentence. */
    record Text(String value) implements Value {}

    /** A whole number. */
    record Count(long value) implements Value {}

    /** Yes or no. */
    record Flag(boolean value) implements Value {}

    /** Several points, each a list of numbers. */
    record Tuples(List<List<Double>> values) implements Value {
        public Tuples {
            values = values.stream().<List<Double>>map(List::copyOf).toList();
        }
    }
}
