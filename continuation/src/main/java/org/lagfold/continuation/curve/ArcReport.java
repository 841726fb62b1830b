package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;

/** The bifurcations found on one arc: has the problem name each, sharpens it, and makes a point of it. */
final class ArcReport {
    private final Course course;
    private final Head head;
    private final Arc arc;
    private final List<Located> found = new ArrayList<>();

    ArcReport(Course course, Head head, Arc arc) {
        this.course = course;
        this.head = head;
        this.arc = arc;
    }

    List<Located> found() {
        return found;
    }

    /**
     * Adds a crossing that is too slow to be located. It is put at the last critical point, with the stretch that it
     * may lie on as the error.
     */
    void addDegenerate(Singularity singularity, Passage passage) {
        Chart chart = arc.chart();
        double[] y = arc.from().y();
        double step = course.free().stream()
                .mapToInt(chart::index)
                .mapToDouble(k -> Math.abs(arc.to().y()[k] - y[k]))
                .max()
                .orElseThrow();
        chart.problem()
                .classify(singularity, y)
                .map(event -> event.withError(step * (1 + passage.from().criticalFor())
                                + chart.problem().accuracy() * chart.scale(course.parameter()))
                        .with(Event.NOTE, "The point is degenerate: its eigenvalue crosses with no speed to speak of."))
                .ifPresent(event -> found.add(new Located(
                        0,
                        new Point(
                                chart.problem().solution(y),
                                head.spectrum().with(chart.problem().held(y)),
                                chart.problem().fields(y),
                                List.of(event)))));
    }

    /** Adds a point, unless it has no name or a finer mesh does not confirm it. */
    void add(Fix coarse, double sigma, Complex near, int multiplicity, BiFunction<Fix, Complex, Singularity> kind) {
        Optional<Event> type = coarse.chart().problem().classify(kind.apply(coarse, near), coarse.y());
        if (type.isEmpty()) {
            return;
        }
        Sharpened sharp;
        try {
            sharp = Sharpened.of(coarse, course.free());
        } catch (StepRejected e) {
            if (kind.apply(coarse, near) instanceof Singularity.Turning
                    && !head.spectrum().trusted()) {
                // The audit of folds decides.
                return;
            }
            course.context()
                    .warn("A possible " + type.get().type() + " point at "
                            + coarse.chart().describe(coarse.y())
                            + " is not listed, because a finer mesh does not confirm it (" + e.getMessage()
                            + "). Try a smaller tolerance or more intervals.");
            return;
        }
        ZeroProblem problem = sharp.fix().chart().problem();
        Spectrum spectrum = sharp.fix().spectrum(Optional.of(head.spectrum()));
        Complex value = spectrum.eigenvalues().isEmpty()
                ? near
                : Passage.nearest(spectrum, near).value();
        Event event = problem.classify(
                        kind.apply(sharp.fix(), value), sharp.fix().y())
                .orElse(type.get())
                .withError(sharp.error());
        if (multiplicity > 1) {
            event = event.with(Event.MULTIPLICITY, multiplicity);
        }
        Spectrum marked = spectrum.trusted() ? CriticalSpectra.withCritical(spectrum, near, multiplicity) : spectrum;
        found.add(
                new Located(sigma, course.point(sharp.fix().chart(), sharp.fix().y(), marked, List.of(event))));
    }

    /** Adds the zero of a monitor. */
    void addZero(ZeroProblem.Monitor monitor, Fix fix) {
        Point point = course.report(fix, List.of(Event.of(monitor.type())), Optional.of(head.spectrum()));
        found.add(new Located(arc.sigma(fix.y()), point));
    }
}
