package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/** Reports the start of a manifold, and finds a regular solution at or next to it. */
record Departure(Projector projector, Reporter reporter) {
    /** Below this slope along the manifold, a parameter does not determine the point well. */
    private static final double ACROSS = 1e-4;

    Patch from(Seed seed, List<FreeParameter> free) {
        return seed.birth().map(birth -> fromSingularPoint(seed, birth)).orElseGet(() -> fromRegularPoint(seed, free));
    }

    private Patch fromRegularPoint(Seed seed, List<FreeParameter> free) {
        Patch rough = patch(seed.problem(), seed.y());
        List<Level> pins = pins(
                rough,
                Stream.concat(seed.kept().stream(), free.stream().map(FreeParameter::name))
                        .toList());
        Patch start = settled(rough, pins);
        reporter.located(start, pins, Event.of(Event.START));
        return start;
    }

    private Patch fromSingularPoint(Seed seed, Seed.Birth birth) {
        reporter.special(
                seed.problem(),
                seed.y(),
                Stream.concat(Stream.of(Event.of(Event.START)), birth.events().stream())
                        .map(event -> event.withError(birth.error()))
                        .toList());
        return settled(patch(seed.problem(), birth.first()), List.of());
    }

    /** Holds as many of these unknowns at their values as the manifold allows, the earlier ones first. */
    static List<Level> pins(Patch patch, List<String> names) {
        List<Level> pins = new ArrayList<>();
        Flat free = Flat.around(patch.origin());
        for (String name : names) {
            int k = patch.index(name);
            if (Vectors.norm(free.within(patch.slopes(k))) > ACROSS * patch.stretch(k)) {
                free = free.meet(0, patch.slopes(k)).orElseThrow();
                pins.add(new Level.Pin(name, patch.centre()[k]));
            }
        }
        return pins;
    }

    private static Patch patch(ZeroProblem problem, double[] y) {
        return Patch.at(problem, y)
                .orElseThrow(
                        () -> new ComputationException(
                                ComputationException.Reason.UNDEFINED,
                                "the equations have no derivative at the start, so the manifold has no tangent space. Start at other parameter values"));
    }

    private Patch settled(Patch rough, List<Level> pins) {
        return projector
                .settle(rough, pins)
                .flatMap(landing -> Projector.centred(rough, landing.y()))
                .map(patch -> projector.adapted(patch, pins))
                .orElseThrow(() -> new ComputationException(
                        ComputationException.Reason.NO_CONVERGENCE,
                        "the first point does not converge. Try a better guess, or start at other parameter values"));
    }
}
