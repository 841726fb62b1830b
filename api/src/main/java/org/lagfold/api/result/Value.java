package org.lagfold.api.result;

import java.util.List;

/** The value of an event's field. */
public sealed interface Value {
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
}
