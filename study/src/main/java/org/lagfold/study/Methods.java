package org.lagfold.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.survey.Survey;

/**
 * The providers of one step and their settings, checked.
 *
 * @param providers lacks a service whose default is not installed; that matters only if the step asks for it
 * @param options what the providers declare
 * @param settings the entries that set options
 */
record Methods(Map<Service, Plugin> providers, double tolerance, List<Option<?>> options, Map<String, Entry> settings) {
    private static final double DEFAULT_TOLERANCE = 1e-8;
    private static final Option<Double> TOLERANCE = new Option<>(
            "tolerance",
            Double.class,
            "the accuracy sought",
            x -> 1e-13 <= x && x <= 1e-2,
            "a number from 1e-13 to 1e-2");

    /** A key of the step wins over the same key under {@code [methods]}. */
    static Methods choose(Plugin find, List<DefiningSystem> systems, Table step, Table methods, Plugins plugins) {
        Table given = methods;
        for (Entry entry : step.entries()) {
            given = given.with(entry);
        }
        Map<Service, Plugin> providers = new EnumMap<>(Service.class);
        providers.put(
                find instanceof Analysis
                        ? Service.ANALYSIS
                        : find instanceof Survey ? Service.SURVEY : Service.DEFINING_SYSTEM,
                find);
        for (Service service : Service.methods()) {
            given.get(service.key())
                    .map(entry -> plugins.named(service, entry))
                    .or(() -> service.defaultId().flatMap(id -> plugins.find(service, id)))
                    .ifPresent(provider -> providers.put(service, provider));
        }
        if (find instanceof DefiningSystem system) {
            int varied = step.table("vary", "{ tau = [0.1, 2] }").keys().size();
            fitContinuation(
                    providers, Box.dimension(system, varied), step, given.get(Service.CONTINUATION.key()), plugins);
        } else if (find instanceof Survey && step.get("vary").isPresent()) {
            fitContinuation(providers, 1, step, given.get(Service.CONTINUATION.key()), plugins);
        }
        List<Option<?>> options = new ArrayList<>();
        providers.values().forEach(provider -> options.addAll(provider.options()));
        systems.forEach(system -> options.addAll(system.options()));
        Map<String, Entry> settings = new HashMap<>();
        for (Option<?> option : options) {
            given.get(option.key()).ifPresent(entry -> {
                entry.as(option);
                settings.put(option.key(), entry);
            });
        }
        Optional.ofNullable(providers.get(Service.EXECUTOR)).ifPresent(executor -> refuseAddresses(executor, settings));
        double tolerance =
                given.get(TOLERANCE.key()).map(entry -> entry.as(TOLERANCE)).orElse(DEFAULT_TOLERANCE);
        return new Methods(providers, tolerance, options, settings);
    }

    /** A machine that is sent work answers with objects, so a study file that could name one could run code. */
    private static void refuseAddresses(Plugin executor, Map<String, Entry> settings) {
        for (Option<?> option : executor.options()) {
            Entry entry = settings.get(option.key());
            if (entry != null && option.type() == String.class && entry.place() instanceof Place.InFile) {
                throw entry.keyPlace()
                        .error("a study file may not say where its work is sent; remove '" + entry.key()
                                + "' here, and give it as --use " + entry.key() + "=...");
            }
        }
    }

    /** Where the step's own {@code vary} makes a manifold, the default gives way to a continuation that covers it. */
    private static void fitContinuation(
            Map<Service, Plugin> providers, int dimension, Table step, Optional<Entry> named, Plugins plugins) {
        Predicate<Plugin> fits = plugin -> ((Continuation) plugin).covers(dimension);
        Plugin chosen = providers.get(Service.CONTINUATION);
        if (chosen == null ? dimension == 1 : fits.test(chosen)) {
            return;
        }
        String wanted = dimension == 1 ? "a curve" : "a manifold of dimension " + dimension;
        if (named.isPresent()) {
            throw named.get()
                    .place()
                    .error(
                            "this continuation does not follow " + wanted
                                    + ", which the step asks for; leave the key out, or give it only in the steps that it suits");
        }
        providers.put(
                Service.CONTINUATION,
                plugins.of(Service.CONTINUATION).stream()
                        .filter(fits)
                        .findFirst()
                        .orElseThrow(() -> step.get("vary")
                                .orElseThrow()
                                .keyPlace()
                                .error("'vary' asks for " + wanted
                                        + ", and no installed continuation covers one; name fewer parameters, or add such a plugin: "
                                        + "lagfold-plugins-coco-bridge has the standard one")));
    }

    /** Checks the host's own keys under {@code [methods]}, even those that every step replaces. */
    static void check(Table methods, Plugins plugins) {
        Service.methods().forEach(service -> methods.get(service.key()).ifPresent(e -> plugins.named(service, e)));
        methods.get(TOLERANCE.key()).ifPresent(entry -> entry.as(TOLERANCE));
    }

    /** The keys that choose or set these methods. */
    List<String> keys() {
        return Stream.of(
                        Service.methods().stream().map(Service::key),
                        Stream.of(TOLERANCE.key()),
                        options.stream().map(Option::key))
                .flatMap(keys -> keys)
                .distinct()
                .toList();
    }

    <T> Optional<T> setting(Option<T> option) {
        return Optional.ofNullable(settings.get(option.key())).map(entry -> entry.as(option));
    }
}
