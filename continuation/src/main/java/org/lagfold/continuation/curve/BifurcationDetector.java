package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;

/**
 * Finds the bifurcations on an arc. Folds and branch points are told apart by the tangent and the bordered determinant,
 * which need no eigenvalues; all others come from the eigenvalues that cross the critical line.
 */
final class BifurcationDetector {
    private final BranchTask task;
    private final ContinuationState state;
    private final Arc arc;
    private final boolean turns;
    private final boolean branches;
    private final ArcEvents report;
    private final List<Double> poles = new ArrayList<>();
    private boolean neutralFound;
    private boolean singularFound;

    BifurcationDetector(BranchTask task, ContinuationState state, Arc arc) {
        this.task = task;
        this.state = state;
        this.arc = arc;
        report = new ArcEvents(task, state, arc);
        turns = state.turning() * ContinuationState.turning(arc.chart(), arc.to(), task.parameter()) < 0;
        // While an eigenvalue stays neutral, the determinant is rounding error.
        boolean degenerate = state.tracks().stream()
                .anyMatch(track -> track.criticalFor() > 1
                        && track.isNeutral(state.spectrum().kind()));
        branches = !degenerate && arc.branches();
    }

    /** Whether an eigenvalue must touch the neutral value without crossing: on the curved branch of a pitchfork. */
    boolean touches() {
        return (turns && branches) || arc.to().isSingular();
    }

    /** Whether the parameter was already slowing down, as before a fold or the tip of a pitchfork. */
    boolean nearsTurn() {
        return turns || state.braking() * arc.length() > 0.25;
    }

    /** As in {@link ContinuationState}. */
    double braking() {
        return (speed(arc.from()) / speed(arc.to()) - 1) / arc.length();
    }

    private double speed(CurvePoint node) {
        return arc.chart().component(node.tangent(), task.parameter());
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
    List<ArcPoint> locate(List<Passage> crossings, boolean atStart) {
        List<List<Passage>> neutral = new ArrayList<>();
        for (List<Passage> group : multiples(crossings)) {
            Passage passage = group.get(0);
            if (passage.nearNeutral()) {
                neutral.add(group);
            } else if (lingered(group)) {
                report.addDegenerate(
                        new Singularity.Crossing(passage.from().at().value()), passage);
            } else {
                RegularZero fix = RegularZero.on(arc, passage);
                report.add(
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
        return report.found();
    }

    /**
     * The determinant also changes sign where a step has leapt to another curve that passes close by. A gap below the
     * root of the accuracy may be the mesh's own, and is leapt.
     */
    private void confirmCrossing() {
        if (arc.length() > Math.max(1e-5, Math.sqrt(arc.chart().problem().accuracy()))) {
            SingularZero.on(arc, TestFunction.determinant());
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
                SingularZero fix = SingularZero.on(arc, test);
                singularFound = true;
                // Where the equations have a pole, the sign changes through infinity.
                if (Math.abs(monitors.get(k).function().apply(fix.y()).value())
                        < 0.01 * Math.abs(test.at(arc, 0) - test.at(arc, arc.length()))) {
                    report.addZero(monitors.get(k), fix);
                }
                return;
            }
        }
        for (int k = 0; k < monitors.size(); k++) {
            ZeroProblem.Monitor monitor = monitors.get(k);
            if (!monitor.singular()) {
                MonitorZeros.of(arc, k, poles, atStart).forEach(fix -> report.addZero(monitor, fix));
            }
        }
    }

    /** Whether eigenvalues of different speeds cross at one point, as those of uncoupled equations can. */
    private boolean simultaneous(List<List<Passage>> groups) {
        List<SingularZero> points =
                groups.stream().map(group -> SingularZero.on(arc, group.get(0))).toList();
        SingularZero first = points.get(0);
        return points.stream()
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
        Complex neutral = state.spectrum().kind().neutral();
        int multiplicity = Math.max(1, crossing.size());
        // At a fold that is an end of the arc, or too flat to show in the tangent, only the eigenvalue tells.
        boolean flat = Stream.of(arc.from(), arc.to())
                .anyMatch(node -> !node.isSingular() && Math.abs(speed(node)) < FirstPoint.ACROSS);
        boolean neutralKnown = !crossing.isEmpty() || (turns && branches && (foldsMatter() || touchesNeutral()));
        // A turn after a flat stretch has no zero on this arc, and is left to the audit of folds.
        boolean turnsHere = turns && ContinuationState.turning(arc.chart(), arc.from(), task.parameter()) == state.turning();
        if (multiplicity == 1
                && !branches
                && foldsMatter()
                && (turnsHere || ((turns || flat) && !crossing.isEmpty() && !lingered(crossing)))) {
            RegularZero fix = RegularZero.on(arc, turnsHere ? TestFunction.turning(task.parameter()) : crossing.get(0));
            report.add(fix, fix.sigma(), neutral, 1, (at, value) -> new Singularity.Turning());
            neutralFound = true;
        } else if (lingered(crossing)) {
            // If it turns, the audit of folds reports it.
            if (!turns) {
                report.addDegenerate(new Singularity.Branching(true, arc.from().tangent()), crossing.get(0));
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
            SingularZero fix = SingularZero.on(arc, byDeterminant ? TestFunction.determinant() : crossing.get(0));
            report.add(
                    fix,
                    fix.sigma(),
                    neutral,
                    multiplicity,
                    (at, value) -> new Singularity.Branching(
                            neutralKnown, ((SingularZero) at).node().tangent()));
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
}
