package org.lagfold.study;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.lagfold.api.Option;

/**
 * A step of a study that is built in Java. Each method is the key of that name in a study file, and returns a changed
 * copy. {@link StudyBuilder#build} checks it.
 */
public final class Step {
    private final String name;
    private final Table keys;

    private Step(String name, Table keys) {
        this.name = name;
        this.keys = keys;
    }

    /**
     * A step and what it looks for.
     *
     * @param find the id of a defining system or an analysis, such as {@code equilibria} or {@code simulation}
     */
    public static Step of(String name, String find) {
        return new Step(name, Table.EMPTY).with("find", find);
    }

    /** Starts from a point of another step: a label such as {@code hopf-2}, or a type such as {@code hopf}. */
    public Step from(String step, String label) {
        return with("from", step + "." + label);
    }

    /**
     * Starts from a whole step: from the end of a simulation, or from all its points that suit, as {@code tongues}
     * does.
     */
    public Step from(String step) {
        return with("from", step);
    }

    /** Of the points of the type in {@link #from}, takes the one nearest to this value. */
    public Step near(String quantity, double value) {
        return withIn("near", quantity, value);
    }

    /** Frees a parameter within a range; call it once for each. */
    public Step vary(String parameter, double low, double high) {
        return withIn("vary", parameter, numbers("vary", parameter, low, high));
    }

    /** Computes only the start, though the parent step varies a parameter. */
    public Step varyNothing() {
        return with("vary", Table.EMPTY);
    }

    /** Locates every point where a free parameter, or {@code period}, has one of these values. */
    public Step mark(String quantity, double... values) {
        return withIn("mark", quantity, numbers("mark", quantity, values));
    }

    /** Changes a parameter's value at the start. */
    public Step set(String parameter, double value) {
        return withIn("set", parameter, value);
    }

    /** A rough guess of one variable, in place of the study's. */
    public Step state(String variable, double value) {
        return withIn("state", variable, value);
    }

    /** A rough periodic solution, as an expression in {@code t}; the model must be text. */
    public Step guess(String variable, String formula) {
        return withIn("guess", variable, formula);
    }

    /** A rough periodic solution, as a function of the time. */
    public Step guess(String variable, DoubleUnaryOperator function) {
        return withIn("guess", variable, function);
    }

    /** The period of the guess. */
    public Step period(double period) {
        return with("period", period);
    }

    public Step history(String variable, double value) {
        return withIn("history", variable, value);
    }

    /** A variable's past as an expression in {@code t}; the model must be text. */
    public Step history(String variable, String formula) {
        return withIn("history", variable, formula);
    }

    /** A variable's past as a function of the time, which a sweep calls from several threads. */
    public Step history(String variable, DoubleUnaryOperator function) {
        return withIn("history", variable, function);
    }

    /** The value to which a variable jumps at the start. */
    public Step initial(String variable, double value) {
        return withIn("initial", variable, value);
    }

    public Step time(double time) {
        return with("time", time);
    }

    /** The key {@code transient}. */
    public Step transientTime(double time) {
        return with("transient", time);
    }

    public Step lyapunov(int exponents) {
        return with("lyapunov", exponents);
    }

    public Step spectrum(double window, double overlap) {
        return withIn("spectrum", "window", window).withIn("spectrum", "overlap", overlap);
    }

    /** The Poincare section, which is where the expression falls through 0. */
    public Step section(String expression) {
        return with("section", expression);
    }

    public Step observe(String... expressions) {
        return with(
                "observe",
                new Entry.Items(Arrays.stream(expressions)
                        .map(text -> Entry.of("observe", text, place("observe")))
                        .toList()));
    }

    /** Adds a parameter to the grid of a sweep; rows run along the first. */
    public Step grid(String parameter, double from, double to, int count) {
        return withIn("grid", parameter, numbers("grid", parameter, from, to, count));
    }

    /** Starts each cell of a sweep where the one before it in its row ended. */
    public Step carry() {
        return with("carry", true);
    }

    /** Chooses a provider for this step alone. */
    public Step use(Service service, String id) {
        return with(service.key(), id);
    }

    public Step tolerance(double tolerance) {
        return with("tolerance", tolerance);
    }

    /** Sets a provider's numeric {@link Option}, such as {@code max-points}. */
    public Step option(String key, double value) {
        return with(key, value);
    }

    /** Sets a provider's {@link Option} of any type, from its text. */
    public Step option(String key, String value) {
        return with(key, value);
    }

    Entry entry() {
        return Entry.of(name, keys, new Place.Named("steps." + name));
    }

    private Step with(String key, Object value) {
        return new Step(name, keys.with(Entry.of(key, value, place(key))));
    }

    private Step withIn(String table, String key, Object value) {
        return new Step(name, keys.withIn(table, Entry.of(key, value, place(table + "." + key))));
    }

    private Entry.Items numbers(String table, String key, double... values) {
        return new Entry.Items(Arrays.stream(values)
                .mapToObj(value -> Entry.of(key, value, place(table + "." + key)))
                .toList());
    }

    private Place place(String path) {
        return new Place.Named("steps." + name + "." + path);
    }
}
