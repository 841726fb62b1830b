package org.lagfold.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;

/** Checks one step against the rest of its study, and decides how it starts. */
record StepPlanner(
        ModelSource base, NamedValues parameters, Table state, Table methods, Plugins plugins, Wrappers wrappers) {
    private static final List<String> KEYS = List.of("find", "from", "near", "set", "state");
    private static final List<String> BRANCH_KEYS = List.of("vary", "mark", "guess", "period");
    private static final Option<Double> PERIOD = Option.positive("period", "the period of the guess");

    /** Plans a step, given the plans of the steps before it. */
    StepPlan plan(Entry entry, Map<String, StepPlan> earlier) {
        Table step = StepGraph.body(entry);
        Plugin provider = provider(entry, step);

        Optional<Entry> from = step.get("from");
        Optional<StepPlan> parent = from.map(PointReference::stepOf).map(earlier::get);
        Table setTable = step.table("set", "{ tau = 2 }");
        setTable.allowOnly(parameters.names(), "a parameter");
        Map<String, Double> set = new LinkedHashMap<>();
        setTable.entries().forEach(given -> set.put(given.key(), given.number()));

        // The values at the start that do not wait for a computation.
        List<String> names = parameters.names();
        double[] numbers = parameters.toArray();
        Map<String, Double> known = new HashMap<>();
        parent.ifPresentOrElse(
                plan -> known.putAll(plan.fixed()),
                () -> IntStream.range(0, numbers.length).forEach(k -> known.put(names.get(k), numbers[k])));
        known.putAll(set);
        Arrays.setAll(numbers, k -> known.getOrDefault(names.get(k), numbers[k]));
        NamedValues values = new NamedValues(names, numbers);
        ModelSource source = parent.map(StepPlan::source).orElse(base).after(setTable.keys(), values);

        source.checkForcing(values);
        List<Wrapper.Wrapping> wrappings =
                wrappers.plan(new StepSetup(entry, source, Source.Stated.class, values, source.state(List.of(state))));
        Plugin find = wrapped(provider, wrappings);
        List<DefiningSystem> systems = find instanceof Survey
                ? plugins.of(Service.DEFINING_SYSTEM).stream()
                        .map(system -> (DefiningSystem) wrapped(system, wrappings))
                        .toList()
                : find instanceof DefiningSystem own ? List.of(own) : List.of();
        Methods chosen = Methods.choose(find, systems, step, methods, plugins);
        List<String> keys = new ArrayList<>(KEYS);
        keys.addAll(find instanceof Analysis analysis ? analysis.keys() : BRANCH_KEYS);
        keys.addAll(chosen.keys());

        step.allowOnly(keys, "a key of this step");
        if (find instanceof Survey) {
            checkSurvey(entry, find);
        }
        Optional<Start.From> link =
                parent.map(plan -> new Start.From(plan.name(), reference(step, plan, source, find), set));
        Set<String> providerKeys = providerKeys(provider);
        Set<String> ownKeys = Set.copyOf(step.keys());
        if (find instanceof Analysis analysis) {
            Class<? extends Source> kind = link.isEmpty()
                    ? Source.Stated.class
                    : link.get().point().isPresent() ? Source.Found.class : Source.Continued.class;
            NamedValues rough = link.isEmpty() ? rough(step, source) : source.state(List.of());
            Analysis.Job job = analysis.plan(new StepSetup(entry, source, kind, values, rough));
            Task task = new Task.Analyse(analysis, Objects.requireNonNull(job), wrappings);
            if (link.isEmpty() && set.isEmpty()) {
                Wrappers.check(wrappings, values, List.of());
            }
            Start start = link.isPresent() ? link.get() : new Start.Given(Optional.empty(), values);
            return new StepPlan(entry.key(), task, source, start, List.of(), known, chosen, ownKeys, providerKeys);
        }
        source.checkContinuable();
        Start start = link.isPresent()
                ? link.get()
                : new Start.Given(
                        Optional.of(
                                find instanceof DefiningSystem system
                                        ? origin(entry, source, values, system)
                                        : new Origin.State(rough(step, source))),
                        values);
        Box box = new Box(step, find, systems, source, values);
        List<FreeParameter> vary = box.vary(parent, known);
        Wrappers.check(wrappings, values, vary);
        vary.forEach(free -> known.remove(free.name()));
        Task task = find instanceof Survey survey
                ? new Task.Explore(survey, systems, box.marks(vary))
                : new Task.Follow((DefiningSystem) find, box.marks(vary));
        return new StepPlan(entry.key(), task, source, start, vary, known, chosen, ownKeys, providerKeys);
    }

    private Set<String> providerKeys(Plugin find) {
        Set<String> keys = new HashSet<>(Set.of(Service.DEFINING_SYSTEM.providerKey(find.id())));
        if (find instanceof Survey) {
            plugins.of(Service.DEFINING_SYSTEM)
                    .forEach(system -> keys.add(Service.DEFINING_SYSTEM.providerKey(system.id())));
        }
        wrappers.tables().keySet().forEach(wrapper -> keys.add(Service.WRAPPER.providerKey(wrapper.id())));
        return keys;
    }

    private static void checkSurvey(Entry entry, Plugin find) {
        Table step = StepGraph.body(entry);
        for (String key : List.of("from", "guess", "period")) {
            refuse(step, key, "'" + find.id() + "' starts from [state] or the step's 'state'; remove '" + key + "'");
        }
        if (step.get("vary").isEmpty()) {
            throw entry.keyPlace()
                    .error("step '" + entry.key()
                            + "' needs one or two parameters to vary, as in vary = { tau = [0.1, 2] }");
        }
    }

    private static Plugin wrapped(Plugin provider, List<Wrapper.Wrapping> wrappings) {
        Plugin wrapped = provider;
        for (Wrapper.Wrapping wrapping : wrappings) {
            wrapped = wrapped instanceof DefiningSystem system ? wrapping.wrap(system) : wrapped;
        }
        return wrapped;
    }

    private Plugin provider(Entry entry, Table step) {
        Entry find = step.get("find").orElseThrow(() -> {
            new Table(step.entries().stream()
                            .filter(key -> key.key().equalsIgnoreCase("find"))
                            .toList())
                    .allowOnly(KEYS, "a key of this step");
            List<String> ids =
                    plugins.sharingKey(Service.DEFINING_SYSTEM).map(Plugin::id).toList();
            return entry.keyPlace()
                    .error("step '" + entry.key() + "' has no key 'find'; add it, with one of " + Wording.list(ids));
        });
        return plugins.named(Service.DEFINING_SYSTEM, find);
    }

    private static Optional<PointReference> reference(Table step, StepPlan parent, ModelSource source, Plugin find) {
        for (String key : List.of("state", "guess", "period")) {
            refuse(step, key, "'" + key + "' and 'from' both say where to start; remove one");
        }
        if (!source.model().variables().equals(parent.source().model().variables())) {
            refuse(
                    step,
                    "set",
                    "'set' changes the variables, so no point of step '" + parent.name()
                            + "' fits; start from a state or a guess");
        }
        Entry from = step.get("from").orElseThrow();
        if (parent.task() instanceof Task.Branching branch) {
            return Optional.of(PointReference.read(from, step.get("near"), parent, branch, find));
        }
        MotionReference.check(from, step.get("near"), parent, ((Task.Analyse) parent.task()).provider(), find);
        return Optional.empty();
    }

    /** The state of a step that starts from no other. */
    private NamedValues rough(Table step, ModelSource source) {
        refuse(step, "near", "'near' chooses among the points of 'from'; add 'from', or remove 'near'");
        Table ownState = step.table("state", "{ x = 1 }");
        ownState.allowOnly(source.model().variables(), "a variable of the equations");
        return source.state(List.of(state, ownState));
    }

    private Origin origin(Entry entry, ModelSource source, NamedValues values, DefiningSystem system) {
        Table step = StepGraph.body(entry);
        NamedValues rough = rough(step, source);
        Set<String> starts = system.startsFrom();
        Optional<Entry> guess = step.get("guess");
        if (guess.isEmpty()) {
            refuse(step, "period", "'period' is that of a 'guess'; add guess = { x = \"cos(t)\" }, or remove it");
            if (!starts.contains(Origin.STATE)) {
                throw entry.keyPlace()
                        .error("step '" + entry.key() + "' has nowhere to start: '" + system.id()
                                + "' needs from = \"STEP.POINT\""
                                + (starts.contains(Origin.GUESS) ? ", or a 'guess' with its 'period'" : ""));
            }
            return new Origin.State(rough);
        }
        if (!starts.contains(Origin.GUESS)) {
            refuse(step, "guess", "'" + system.id() + "' does not start from a 'guess'; use 'state' or 'from'");
        }
        Table profiles = guess.get().table("{ x = \"cos(t)\" }");
        profiles.allowOnly(source.model().variables(), "a variable of the equations");
        if (profiles.entries().isEmpty()) {
            throw guess.get().mustBe("a table with at least one variable, such as { x = \"cos(t)\" }");
        }
        DoubleFunction<double[]> profile = source.profile(profiles, rough).apply(values);
        Entry period = step.get("period")
                .orElseThrow(() -> guess.get().keyPlace().error("a 'guess' needs its 'period'; add a rough one"));
        return new Origin.Guess(profile, period.as(PERIOD));
    }

    private static void refuse(Table step, String key, String problem) {
        step.get(key).ifPresent(entry -> {
            throw entry.keyPlace().error(problem);
        });
    }
}
