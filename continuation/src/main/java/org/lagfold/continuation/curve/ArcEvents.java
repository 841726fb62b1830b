package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.Crossing;

/** The bifurcations found on one arc: has the problem name each, sharpens it, and makes a point of it. */
final class ArcEvents {
    private final BranchTask task;
    private final ContinuationState state;
    private final Arc arc;
    private final List<ArcPoint> found = new ArrayList<>();

    ArcEvents(BranchTask task, ContinuationState state, Arc arc) {
        this.task = task;
        this.state = state;
        this.arc = arc;
    }

    List<ArcPoint> found() {
        return found;
    }

    /**
     * Adds a crossing that is too slow to be located. It is put at the last critical point, with the stretch that it
     * may lie on as the error.
     */
    void addDegenerate(Singularity singularity, Crossing crossing) {
        Chart chart = arc.chart();
        double[] y = arc.from().y();
        double step = task.free().stream()
                .mapToInt(chart::index)
                .mapToDouble(k -> Math.abs(arc.to().y()[k] - y[k]))
                .max()
                .orElseThrow();
        chart.problem()
                .classify(singularity, y)
                .map(event -> event.withError(step * (1 + crossing.pointsInNoise())
                                + chart.problem().accuracy() * chart.scale(task.parameter()))
                        .with(Event.NOTE, "The point is degenerate: its eigenvalue crosses with no speed to speak of."))
                .ifPresent(event -> found.add(new ArcPoint(
                        0,
                        new Point(
                                chart.problem().solution(y),
                                state.spectrum().with(chart.problem().held(y)),
                                chart.problem().fields(y),
                                List.of(event)))));
    }

    /** Adds a point, unless it has no name or a finer mesh does not confirm it. */
    void add(
            LocatedPoint coarse,
            double sigma,
            Complex near,
            int multiplicity,
            BiFunction<LocatedPoint, Complex, Singularity> kind) {
        Optional<Event> type = coarse.chart().problem().classify(kind.apply(coarse, near), coarse.y());
        if (type.isEmpty()) {
            return;
        }
        RefinedPoint sharp;
        try {
            sharp = RefinedPoint.of(coarse, task.free());
        } catch (StepRejected e) {
            if (kind.apply(coarse, near) instanceof Singularity.Turning
                    && !state.spectrum().trusted()) {
                // The filter of flat folds decides.
                return;
            }
            task.context()
                    .warn("A possible " + type.get().type() + " point at "
                            + coarse.chart().describe(coarse.y())
                            + " is not listed, because a finer mesh does not confirm it (" + e.getMessage()
                            + "). Try a smaller tolerance or more intervals.");
            return;
        }
        ZeroProblem problem = sharp.fix().chart().problem();
        Spectrum spectrum = sharp.fix().spectrum(Optional.of(state.spectrum()));
        Complex value = spectrum.eigenvalues().stream()
                .map(Eigenvalue::value)
                .min(Comparator.comparingDouble(z -> z.minus(near).abs()))
                .orElse(near);
        Event event = problem.classify(
                        kind.apply(sharp.fix(), value), sharp.fix().y())
                .orElse(type.get())
                .withError(sharp.error());
        if (multiplicity > 1) {
            event = event.with(Event.MULTIPLICITY, multiplicity);
        }
        // At a fold of the algebraic equations no root comes near zero, and none may be made to look critical.
        boolean critical = spectrum.kind() == Spectrum.Kind.MULTIPLIERS || near.im() != 0 || arc.dips(spectrum);
        Spectrum marked =
                spectrum.trusted() && critical ? CriticalSpectra.withCritical(spectrum, near, multiplicity) : spectrum;
        found.add(
                new ArcPoint(sigma, task.point(sharp.fix().chart(), sharp.fix().y(), marked, List.of(event))));
    }

    /** Adds the zero of a monitor. */
    void addZero(ZeroProblem.Monitor monitor, LocatedPoint fix) {
        Point point = task.report(fix, List.of(Event.of(monitor.type())), Optional.of(state.spectrum()));
        found.add(new ArcPoint(arc.sigma(fix.y()), point));
    }
}
