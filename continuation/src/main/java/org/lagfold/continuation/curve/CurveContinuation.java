package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.continuation.spectral.SpectralStep;

/**
 * Follows a curve both ways from its start. {@link PseudoArclength} takes the steps, {@link SpectralStep} keeps them short
 * enough to see every bifurcation, and {@link RefinedPoint} estimates the errors.
 */
public final class CurveContinuation implements Continuation {
    private static final Option<Integer> MAX_POINTS =
            Option.count("max-points", 2, 10_000_000, "The most points on a branch; 2000 unless given.");
    private static final Option<Double> MAX_STEP = Option.positive(
            "max-step", "The largest change of the first varied parameter in a step; 1/40 of its range unless given.");

    private static final int DEFAULT_POINTS = 2000;
    private static final int DEFAULT_STEPS_ACROSS = 40;

    @Override
    public String id() {
        return "curve";
    }

    @Override
    public String description() {
        return "Pseudo-arclength continuation, with steps controlled by curvature and by the eigenvalues.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MAX_POINTS, MAX_STEP);
    }

    @Override
    public void follow(Request request, Listener listener) {
        Context context = request.context();
        Seed seed = request.seed();
        BranchTask task = task(request, new DuplicateFilter(listener));
        Chart chart = new Chart(seed.problem(), context.chosen(Corrector.class).open(context));
        int steps = context.setting(MAX_POINTS).orElse(DEFAULT_POINTS) - 1;
        List<PseudoArclength> sides = seed.birth()
                .map(birth -> BranchStart.fromSingularPoint(task, chart, seed.y(), birth))
                .orElseGet(() -> BranchStart.fromRegularPoint(
                        task, FirstPoint.settle(chart, seed.y(), task.free(), seed.kept())));
        try {
            // A branch that begins at a bifurcation ends at one, and never closes.
            walk(sides, steps, seed.birth().stream().allMatch(Seed.Birth::bothWays));
        } finally {
            sides.forEach(PseudoArclength::finish);
        }
    }

    private static BranchTask task(Request request, Listener listener) {
        List<Seed.Bound> bounds = new ArrayList<>(request.seed().bounds());
        request.free().forEach(free -> bounds.add(new Seed.Bound(free.name(), free.range(), EndReason.BOUND)));
        double width = request.free().stream()
                .findFirst()
                .map(free -> free.range().width())
                .orElse(0.0);
        return new BranchTask(
                request.free().stream().map(FreeParameter::name).toList(),
                bounds,
                new TreeMap<>(request.marks()),
                request.context().setting(MAX_STEP).orElse(width / DEFAULT_STEPS_ACROSS),
                request.context(),
                listener);
    }

    /** Each side may use half of the steps, and then what the other has left. */
    private static void walk(List<PseudoArclength> sides, int steps, boolean mayClose) {
        if (sides.isEmpty()) {
            return;
        }
        Point start = sides.get(0).last();
        int left = steps;
        for (int round = 0; round < 2; round++) {
            for (int k = 0; k < sides.size(); k++) {
                PseudoArclength side = sides.get(k);
                int reserved = round == 0 && k + 1 < sides.size() ? steps / 2 : 0;
                for (; !side.ended() && left > reserved; left--) {
                    side.advance(
                            Optional.of(sides.size() == 2 ? sides.get(1 - k).last() : start)
                                    .filter(point -> mayClose));
                }
                if (side.closed()) {
                    return;
                }
            }
        }
        sides.stream()
                .filter(side -> !side.ended())
                .forEach(side -> side.stop(new Ending(Event.end(EndReason.MAX_POINTS))));
    }
}
