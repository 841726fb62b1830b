package org.lagfold.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.Experimental;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;

/**
 * A step that is ready for another program to continue.
 *
 * @param seeds one for each branch that leaves its start
 * @param free the parameters that vary, with their ranges
 * @param context the step's methods and settings
 * @param warnings those so far; the problems add to it while they are used
 */
@Experimental
public record Opening(List<Seed> seeds, List<FreeParameter> free, Context context, List<String> warnings) {
    static Opening of(Plan study, String name, StudyResult earlier, Plugins plugins) {
        Place place = new Place.Named("steps." + name);
        StepPlan plan = study.steps().stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow(() -> place.error(Wording.unknown(name, "a step", study.names())));
        if (!(plan.task() instanceof Task.Follow task)) {
            throw place.error("'" + plan.find() + "' follows no branch, so it has no equations to hand over");
        }
        Optional<StepResult> parent = Optional.empty();
        if (plan.start() instanceof Start.From from) {
            parent = Optional.of(earlier.steps().stream()
                    .filter(step -> step.name().equals(from.step()))
                    .findFirst()
                    .orElseThrow(() -> place.error(
                            "it starts from step '" + from.step() + "', whose results are not given; run that first")));
        }
        List<String> warnings = new CopyOnWriteArrayList<>();
        Context context = new StepContext(plan.methods(), plugins, warnings::add);
        DefiningSystem.Request request = Departure.of(plan, parent).request(plan, task.provider(), context);
        List<Seed> seeds =
                task.provider().start(request).stream().flatMap(Opening::seeds).toList();
        seeds.forEach(seed -> Contracts.checkSeed(seed, plan));
        return new Opening(seeds, plan.vary(), context, Collections.unmodifiableList(warnings));
    }

    private static Stream<Seed> seeds(Lead lead) {
        if (lead instanceof Lead.Later later) {
            return later.leads().apply(List.of()).stream().flatMap(Opening::seeds);
        }
        return lead instanceof Seed seed ? Stream.of(seed) : Stream.empty();
    }
}
