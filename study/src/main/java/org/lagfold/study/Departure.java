package org.lagfold.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Point;

/**
 * Where a step starts, now that its parent has ended.
 *
 * @param source as an analysis takes it
 * @param origin as a defining system takes it
 */
record Departure(NamedValues parameters, Source source, Function<DefiningSystem, Origin> origin) {
    static Departure of(StepPlan plan, Optional<StepResult> ended) {
        if (plan.start() instanceof Start.Given given) {
            return new Departure(
                    given.parameters(),
                    new Source.Stated(),
                    system -> given.origin().orElseThrow());
        }
        Start.From from = (Start.From) plan.start();
        StepResult parent = ended.orElseThrow();
        if (from.point().isEmpty()) {
            Motion motion = MotionReference.resolve(parent);
            return new Departure(
                    after(from, motion.parameters()),
                    new Source.Continued(motion),
                    system -> MotionReference.origin(parent.name(), motion, system, plan.source()));
        }
        PointReference reference = from.point().get();
        List<SpecialPoint> special = reference.namesAll()
                ? reference.resolveAll(parent, (DefiningSystem) plan.task().provider())
                : List.of(reference.resolve(parent, plan.task().provider()));

        List<Origin.Found> found = special.stream()
                .map(each -> new Origin.Found(each.point(), each.event(), each.varied()))
                .toList();
        Point point = found.get(0).point();
        return new Departure(
                after(from, point.solution().parameters()),
                source(plan, point),
                system -> reference.namesAll() ? new Origin.Several(found) : found.get(0));
    }

    /** What a defining system is asked for this start. */
    DefiningSystem.Request request(StepPlan plan, DefiningSystem system, Context context) {
        return plan.request(origin.apply(system), parameters, context);
    }

    /** A point as the step's analysis takes it. */
    static Source source(StepPlan plan, Point point) {
        return new Source.Found(
                point,
                plan.task() instanceof Task.Analyse task
                        ? task.wrappings().stream()
                                .flatMap(wrapping -> wrapping.movement(point).stream())
                                .findFirst()
                        : Optional.empty());
    }

    private static NamedValues after(Start.From from, NamedValues there) {
        NamedValues parameters = there;
        for (Map.Entry<String, Double> value : from.set().entrySet()) {
            parameters = parameters.with(value.getKey(), value.getValue());
        }
        return parameters;
    }
}
