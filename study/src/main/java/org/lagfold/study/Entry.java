package org.lagfold.study;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Key;
import org.lagfold.model.text.EquationException;
import org.lagfold.model.text.TextModel;

/**
 * A key and its value as the user gave them, in a file or in Java, not yet checked. Each accessor refuses a value of
 * another kind.
 *
 * @param value a {@link Table}, {@link Items}, a string, a number, or whatever else was given
 */
record Entry(String key, Place keyPlace, Object value, Place place) implements Key {
    /** The value of an entry that is a list. */
    record Items(List<Entry> entries) {}

    static Entry of(String key, Object value, Place place) {
        return new Entry(key, place, value, place);
    }

    Entry withValue(Object other) {
        return new Entry(key, keyPlace, other, place);
    }

    String text(String expected) {
        if (value instanceof String text) {
            return text;
        }
        throw mustBe(expected);
    }

    Table table(String example) {
        if (value instanceof Table table) {
            return table;
        }
        throw mustBe("a table such as " + example);
    }

    @Override
    public List<Key> table(Collection<String> known, String what, String example) {
        Table table = table(example);
        table.allowOnly(known, what);
        return List.copyOf(table.entries());
    }

    /** The items of a list; any other value is a list of one. */
    List<Entry> entries() {
        return value instanceof Items items ? items.entries() : List.of(this);
    }

    @Override
    public String name() {
        return key;
    }

    @Override
    public List<Key> items() {
        return List.copyOf(entries());
    }

    @Override
    public BadInputException error(String problem) {
        return place.error(problem);
    }

    @Override
    public double number() {
        double x = value instanceof Number number
                ? number.doubleValue()
                : parsed("a number, or a constant expression in quotes", TextModel::constant);
        if (!Double.isFinite(x)) {
            throw mustBe("a finite number");
        }
        return x;
    }

    /** Reads a string in the equation language, and reports a fault at the character where it lies. */
    <T> T parsed(String expected, Function<String, T> parser) {
        String text = text(expected);
        try {
            return parser.apply(text);
        } catch (EquationException e) {
            throw place.within(text, e.offset()).error(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public <T> T as(Option<T> option) {
        Object given = value;
        if (option.type() == Double.class) {
            given = number();
        } else if (option.type() == Integer.class && (value instanceof Number || value instanceof String)) {
            double x = number();
            if (x == (int) x) {
                given = (int) x;
            }
        } else if (option.type() == Boolean.class && (value.equals("true") || value.equals("false"))) {
            given = value.equals("true");
        }
        if (!option.type().isInstance(given)
                || !option.allows().test(option.type().cast(given))) {
            throw mustBe(option.expected());
        }
        return option.type().cast(given);
    }

    BadInputException mustBe(String expected) {
        return place.error("'" + key + "' must be " + expected);
    }
}
