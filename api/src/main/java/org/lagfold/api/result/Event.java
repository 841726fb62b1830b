package org.lagfold.api.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Something special about a point.
 *
 * @param type {@link #START}, {@link #END}, {@link #MARK}, or a defining system's name for a bifurcation
 * @param error an estimate of the absolute error of the located parameters; where those are prescribed, of the period,
 *     or of an equilibrium's state
 * @param fields further results by their names in the summary, such as {@code frequency}; a dot in a name nests it
 */
public record Event(String type, double error, Map<String, Value> fields) {
    public static final String START = "start";
    public static final String END = "end";
    public static final String MARK = "mark";

    /** The field of an {@link #END} that holds an {@link EndReason#key}. */
    public static final String REASON = "reason";

    /** The field for a remark to the user. */
    public static final String NOTE = "note";

    /** The field for the multiplicity of a critical eigenvalue that is not simple. */
    public static final String MULTIPLICITY = "multiplicity";

    public Event {
        fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    }

    /** An event without fields, and as yet without an error. */
    public static Event of(String type) {
        return new Event(type, 0, Map.of());
    }

    public static Event end(EndReason reason) {
        return of(END).with(REASON, reason.key());
    }

    /** Whether it is more than a start, an end or a mark. */
    public boolean isBifurcation() {
        return !type.equals(START) && !type.equals(END) && !type.equals(MARK);
    }

    /** Whether a branch ends here for that reason. */
    public boolean endsFor(EndReason reason) {
        return type.equals(END) && text(REASON).equals(Optional.of(reason.key()));
    }

    public Event withError(double estimate) {
        return new Event(type, estimate, fields);
    }

    public Event with(String name, double number) {
        return with(name, new Value.Real(number));
    }

    public Event with(String name, String text) {
        return with(name, new Value.Text(text));
    }

    public Event with(String name, Value value) {
        Map<String, Value> more = new TreeMap<>(fields);
        more.put(name, value);
        return new Event(type, error, more);
    }

    /** With those of another event's fields that this one lacks. */
    public Event withFieldsOf(Event other) {
        Map<String, Value> all = new TreeMap<>(other.fields);
        all.putAll(fields);
        return new Event(type, error, all);
    }

    /** The field of that name, if it is a {@link Value.Real}. */
    public OptionalDouble number(String name) {
        return fields.get(name) instanceof Value.Real real ? OptionalDouble.of(real.value()) : OptionalDouble.empty();
    }

    /** The list of that name, or an empty one. */
    public List<Double> numbers(String name) {
        return fields.get(name) instanceof Value.Reals reals ? reals.values() : List.of();
    }

    public Optional<String> text(String name) {
        return fields.get(name) instanceof Value.Text text ? Optional.of(text.value()) : Optional.empty();
    }
}
