package org.lagfold.api.result;

/** The value of an event's field. */
public sealed interface Value {
    /** A number. */
    record Real(double value) implements Value {}

    /** A word or a sentence. */
    record Text(String value) implements Value {}
}
