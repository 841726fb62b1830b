package org.lagfold.testkit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;

/**
 * Offers a {@link SampleStep} to a provider.
 *
 * @param asked collects the names of the keys that the provider looks for
 */
record PlainSetup(SampleStep step, Class<? extends Source> source, Set<String> asked) implements Setup {
    /** A value of no kind that a key can have. */
    static final Object NONSENSE = List.of(List.of());

    PlainSetup(SampleStep step, Class<? extends Source> source) {
        this(step, source, new TreeSet<>());
    }

    PlainSetup with(String key, Object value) {
        Map<String, Object> keys = new HashMap<>(step.keys());
        keys.put(key, value);
        return new PlainSetup(new SampleStep(model(), parameters(), state(), keys), source);
    }

    @Override
    public Model model() {
        return step.model();
    }

    @Override
    public Optional<Forcing> forcing() {
        return Optional.empty();
    }

    @Override
    public NamedValues parameters() {
        return step.parameters();
    }

    @Override
    public NamedValues state() {
        return step.state();
    }

    @Override
    public Optional<Key> key(String name) {
        asked.add(name);
        return Optional.ofNullable(step.keys().get(name)).map(value -> new PlainKey(name, value));
    }

    @Override
    public Observable observable(Key expression) {
        return new Undelayed(expression.name(), ((PlainKey) expression).expression(), model());
    }

    private record Undelayed(String name, SampleStep.Expression expression, Model model) implements Observable {
        @Override
        public Arguments arguments() {
            return new Arguments(model.variables().size(), 0, model.parameters().size());
        }

        @Override
        public double delay(int j, double[] arguments) {
            throw new IndexOutOfBoundsException("there is no delay " + j);
        }

        @Override
        public double value(double[] arguments) {
            List<String> names = Stream.of(model.variables(), model.parameters(), List.of("t"))
                    .flatMap(List::stream)
                    .toList();
            return expression.at(new NamedValues(names, Arrays.copyOf(arguments, names.size())));
        }
    }

    @Override
    public Function<NamedValues, DoubleFunction<double[]>> profile(Optional<Key> table) {
        Map<String, SampleStep.Expression> given = table.stream()
                .flatMap(key -> key.table(model().variables(), "a variable", "{ x = 1 }").stream())
                .collect(Collectors.toMap(Key::name, key -> ((PlainKey) key).expression()));
        List<String> names =
                Stream.concat(model().parameters().stream(), Stream.of("t")).toList();
        return parameters -> t -> {
            NamedValues values = new NamedValues(names, Arrays.copyOf(parameters.toArray(), names.size())).with("t", t);
            return model().variables().stream()
                    .mapToDouble(name ->
                            given.getOrDefault(name, any -> state().get(name)).at(values))
                    .toArray();
        };
    }

    @Override
    public void checkCanVary(Key parameter, double from, double to) {
        if (!model().parameters().contains(parameter.name())) {
            throw parameter.error("it is no parameter");
        }
    }

    @Override
    public RuntimeException error(String problem) {
        return new PlainKey.Refusal(problem);
    }
}
