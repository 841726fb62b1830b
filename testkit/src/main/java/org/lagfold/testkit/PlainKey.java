package org.lagfold.testkit;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Key;

/** A key of a {@link SampleStep}. */
record PlainKey(String name, Object value) implements Key {
    /** What the host would report as bad input. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refusal(String problem) {
            super(problem);
        }
    }

    @Override
    public double number() {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw error("it must be a number");
    }

    @Override
    public <T> T as(Option<T> option) {
        Object given = option.type() == Double.class ? (Object) number() : value;
        return Optional.of(given)
                .filter(option.type()::isInstance)
                .map(option.type()::cast)
                .filter(option.allows())
                .orElseThrow(() -> error("it must be " + option.expected()));
    }

    @Override
    public List<Key> items() {
        return value instanceof List<?> items
                ? items.stream().<Key>map(item -> new PlainKey(name, item)).toList()
                : List.of(this);
    }

    @Override
    public List<Key> table(Collection<String> known, String what, String example) {
        if (value instanceof Map<?, ?> table
                && table.keySet().stream().map(String::valueOf).allMatch(known::contains)) {
            // Map.of has no order, and a test should not depend on chance.
            Stream<Key> keys = table.entrySet().stream()
                    .map(entry -> new PlainKey(String.valueOf(entry.getKey()), entry.getValue()));
            return (table instanceof LinkedHashMap ? keys : keys.sorted(Comparator.comparing(Key::name))).toList();
        }
        throw error("it must be a table such as " + example + ", in which each name is " + what);
    }

    SampleStep.Expression expression() {
        if (value instanceof SampleStep.Expression expression) {
            return expression;
        }
        double constant = number();
        return values -> constant;
    }

    @Override
    public RuntimeException error(String problem) {
        return new Refusal("'" + name + "': " + problem);
    }
}
