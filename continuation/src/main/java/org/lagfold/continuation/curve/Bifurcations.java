package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * Finds the bifurcations on an arc. Folds and branch points are told apart by the tangent and the bordered determinant,
 * which need no eigenvalues; all others come from the eigenvalues that cross the critical line.
 */
final class Bifurcations {
    private final Course course;
    private final Head head;
    private final Arc arc;
    private final boolean turns;
    private final boolean branches;
    private final List<Located> found = new ArrayList<>();
    private final List<Double> poles = new ArrayList<>();
    private boolean neutralFound;
    private boolean singularFound;

    Bifurcations(Course course, Head head, Arc arc) {
        this.course = course;
        this.head = head;
        this.arc = arc;
        turns = head.turning() * Head.turning(arc.chart(), arc.to(), course.parameter()) < 0;
        // While an eigenvalue stays neutral, the determinant is rounding error.
        boolean degenerate = head.tracks().stream()
                .anyMatch(track -> track.criticalFor() > 1
                        && track.isNeutral(head.spectrum().kind()));
        branches = !degenerate && arc.branches();
    }

    /** Whether an eigenvalue must touch the neutral value without crossing: on the curved branch of a pitchfork. */
    boolean touches() {
        return (turns && branches) || arc.to().isSingular();
    }

    /** Whether the parameter was already slowing down, as before a fold or the tip of a pitchfork. */
    boolean nearsTurn() {
        return turns || head.braking() * arc.length() > 0.25;
    }

    /** As in {@link Head}. */
    double braking() {
        return (speed(arc.from()) / speed(arc.to()) - 1) / arc.length();
    }

    private double speed(Node node) {
        return arc.chart().component(node.tangent(), course.parameter());
    }

    /** Whether it turns where that is a bifurcation. In two parameters it is none. */
    boolean folds() {
        return turns && foldsMatter();
    }

    private boolean foldsMatter() {
        return arc.chart()
                .problem()
                .classify(new Singularity.Turning(), arc.to().y())
                .isPresent();
    }

    /** Whether {@link #locate} found a fold or a branch point. */
    boolean neutralFound() {
        return neutralFound;
    }

    /** Throws {@link StepRejected} if they cannot be told apart or located on so long a step. */
    List<Located> locate(List<Passage> crossings, boolean atStart) {
        List<List<Passage>> neutral = new ArrayList<>();
        for (List<Passage> group : multiples(crossings)) {
            Passage passage = group.get(0);
            if (passage.nearNeutral()) {
                neutral.add(group);
            } else if (lingered(group)) {
                reportDegenerate(new Singularity.Crossing(passage.from().at().value()), passage);
            } else {
                RegularFix fix = RegularFix.on(arc, passage);
                report(
                        fix,
                        fix.sigma(),
                        passage.eigenvalue(arc, fix.sigma()).value(),
                        group.size(),
                        (at, value) -> new Singularity.Crossing(value));
                poles.add(fix.sigma());
            }
        }
        if (neutral.size() > 1 && !simultaneous(neutral)) {
            throw new StepRejected("several real eigenvalues cross in one step");
        }
        locateNeutral(neutral.stream().flatMap(List::stream).toList());
        locateMonitored(atStart);
        if (branches && !neutralFound && !singularFound) {
            confirmCrossing();
        }
        return found;
    }

    /**
     * The determinant also changes sign where a step has leapt to another curve that passes close by. A gap below the root of the
     * accuracy may be the mesh's own, and is leapt.
     */
    private void confirmCrossing() {
        if (arc.length() > Math.max(1e-5, Math.sqrt(arc.chart().problem().accuracy()))) {
            SingularFix.on(arc, TestFunction.determinant());
        }
    }

    /** A singular zero is interpolated from afar, and no other monitor can be trusted on its arc. */
    private void locateMonitored(boolean atStart) {
        List<ZeroProblem.Monitor> monitors = arc.chart().problem().monitors();

        for (int k = 0; k < monitors.size(); k++) {
            TestFunction test = TestFunction.monitor(k);
            if (monitors.get(k).singular()
                    && !arc.from().isSingular()
                    && test.at(arc, 0) * test.at(arc, arc.length()) < 0) {
                SingularFix fix = SingularFix.on(arc, test);
                singularFound = true;
                // Where the equations have a pole, the sign changes through infinity.
                if (Math.abs(monitors.get(k).function().apply(fix.y()).value())
                        < 0.01 * Math.abs(test.at(arc, 0) - test.at(arc, arc.length()))) {
                    reportZero(monitors.get(k), fix);
                }
                return;
            }
        }
        for (int k = 0; k < monitors.size(); k++) {
            ZeroProblem.Monitor monitor = monitors.get(k);
            if (!monitor.singular()) {
                Zeros.of(arc, k, poles, atStart).forEach(fix -> reportZero(monitor, fix));
            }
        }
    }

    private void reportZero(ZeroProblem.Monitor monitor, Fix fix) {
        Point point = course.report(fix, List.of(Event.of(monitor.type())), Optional.of(head.spectrum()));
        found.add(new Located(arc.sigma(fix.y()), point));
    }

    /** Whether eigenvalues of different speeds cross at one point, as those of uncoupled equations can. */
    private boolean simultaneous(List<List<Passage>> groups) {
        List<SingularFix> fixes =
                groups.stream().map(group -> SingularFix.on(arc, group.get(0))).toList();
        SingularFix first = fixes.get(0);
        return fixes.stream()
                .allMatch(fix -> Math.abs(fix.sigma() - first.sigma())
                        <= 3 * (fix.node().error() + first.node().error())
                                + arc.chart().problem().accuracy());
    }

    private static List<List<Passage>> multiples(List<Passage> crossings) {
        List<List<Passage>> groups = new ArrayList<>();
        for (Passage passage : crossings) {
            groups.stream()
                    .filter(group -> group.get(0).coincides(passage))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(passage), () -> groups.add(new ArrayList<>(List.of(passage))));
        }
        return groups;
    }

    private void locateNeutral(List<Passage> crossing) {
        Complex neutral = head.spectrum().kind().neutral();
        int multiplicity = Math.max(1, crossing.size());
        // At a fold that is an end of the arc, or too flat to show in the tangent, only the eigenvalue tells.
        boolean flat = Stream.of(arc.from(), arc.to())
                .anyMatch(node -> !node.isSingular() && Math.abs(speed(node)) < FirstPoint.ACROSS);
        boolean neutralKnown = !crossing.isEmpty() || (turns && branches && (foldsMatter() || touchesNeutral()));
        // A turn after a flat stretch has no zero on this arc, and is left to the audit of folds.
        boolean turnsHere = turns && Head.turning(arc.chart(), arc.from(), course.parameter()) == head.turning();
        if (multiplicity == 1
                && !branches
                && foldsMatter()
                && (turnsHere || ((turns || flat) && !crossing.isEmpty() && !lingered(crossing)))) {
            RegularFix fix = RegularFix.on(arc, turnsHere ? TestFunction.turning(course.parameter()) : crossing.get(0));
            report(fix, fix.sigma(), neutral, 1, (at, value) -> new Singularity.Turning());
            neutralFound = true;
        } else if (lingered(crossing)) {
            // If it turns, the audit of folds reports it.
            if (!turns) {
                reportDegenerate(new Singularity.Branching(true, arc.from().tangent()), crossing.get(0));
            }
            neutralFound = true;
        } else if ((branches || !crossing.isEmpty())
                && arc.chart()
                        .problem()
                        .classify(
                                new Singularity.Branching(neutralKnown, arc.to().tangent()),
                                arc.to().y())
                        .isPresent()) {
            // On a mesh the determinant is the sharper test; without one, the eigenvalue is.
            boolean byDeterminant = crossing.isEmpty()
                    || (branches
                            && multiplicity == 1
                            && arc.chart().problem().refined().isPresent());
            SingularFix fix = SingularFix.on(arc, byDeterminant ? TestFunction.determinant() : crossing.get(0));
            report(
                    fix,
                    fix.sigma(),
                    neutral,
                    multiplicity,
                    (at, value) -> new Singularity.Branching(
                            neutralKnown, ((SingularFix) at).node().tangent()));
            poles.add(fix.sigma());
            neutralFound = true;
        }
    }

    /** Whether the eigenvalue nearest to the neutral value dips towards it within the arc, as a square would. */
    private boolean touchesNeutral() {
        return arc.dips(arc.spectrum(0.4871 * arc.length()));
    }

    /** Whether the eigenvalue was critical over whole steps, so that its crossing is too slow to be located. */
    private static boolean lingered(List<Passage> crossing) {
        return !crossing.isEmpty() && crossing.get(0).from().criticalFor() > 1;
    }

    /** Reports such a crossing at the last critical point, with the stretch that it may lie on as the error. */
    private void reportDegenerate(Singularity singularity, Passage passage) {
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

    private void report(
            Fix coarse, double sigma, Complex near, int multiplicity, BiFunction<Fix, Complex, Singularity> kind) {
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
        Spectrum marked = spectrum.trusted() ? withCritical(spectrum, near, multiplicity) : spectrum;
        found.add(
                new Located(sigma, course.point(sharp.fix().chart(), sharp.fix().y(), marked, List.of(event))));
    }

    /** At a singular point of a curve. The singularity may be a multiplier's elsewhere on the circle, and then none is near 1. */
    static Spectrum withNeutral(Spectrum spectrum) {
        boolean elsewhere = spectrum.kind() == Spectrum.Kind.MULTIPLIERS
                && spectrum.eigenvalues().stream()
                        .allMatch(e -> e.value().minus(Complex.ONE).abs() > 0.01);
        return elsewhere ? spectrum : withCritical(spectrum, spectrum.kind().neutral(), 1);
    }

    /** Widens the errors of the eigenvalues nearest to a value and its conjugate, so that they count as critical. */
    private static Spectrum withCritical(Spectrum spectrum, Complex near, int multiplicity) {
        Complex upper = new Complex(near.re(), Math.abs(near.im()));
        List<Eigenvalue> byDistance = new ArrayList<>(spectrum.eigenvalues());
        byDistance.sort(Comparator.comparingDouble(
                e -> new Complex(e.value().re(), Math.abs(e.value().im()))
                        .minus(upper)
                        .abs()));
        int critical = Math.min(byDistance.size(), near.im() == 0 ? multiplicity : 2 * multiplicity);
        for (int k = 0; k < critical; k++) {
            Eigenvalue e = byDistance.get(k);
            byDistance.set(
                    k,
                    new Eigenvalue(
                            e.value(),
                            Math.max(e.error(), Math.abs(spectrum.kind().growth(e.value())))));
        }
        return new Spectrum(spectrum.kind(), byDistance, spectrum.floor(), spectrum.essential(), spectrum.doubt());
    }
}
