package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.CriticalTest;
import org.lagfold.continuation.spectral.Crossing;
import org.lagfold.continuation.spectral.Interpolation;

/**
 * Finds the bifurcations on an arc. Folds and branch points are told apart by the tangent and the bordered determinant,
 * which need no eigenvalues (Allgower and Georg, 1990, chapter 8). All others are zeros of the eigenvalues' test
 * functions, or of the problem's monitors.
 */
final class BifurcationDetector {
    /** At a zero, a test function is below this share of its change on the arc. At a jump or a pole it is not. */
    private static final double VANISHES = 0.01;

    /** A parameter that would lose this share of its speed in the step is about to turn. */
    private static final double BRAKING = 0.25;

    /** On a shorter arc, a corrector cannot tell a crossing from a near miss even without a mesh. */
    private static final double SHORTEST_GAP = 1e-5;

    private final BranchTask task;
    private final ContinuationState state;
    private final Arc arc;
    private final boolean turns;
    private final boolean branches;
    private final ArcEvents events;

    /** Where an eigenvalue crosses, a monitor may have a pole. */
    private final List<Double> poles = new ArrayList<>();

    private boolean neutralFound;
    private boolean singularFound;

    BifurcationDetector(BranchTask task, ContinuationState state, Arc arc) {
        this.task = task;
        this.state = state;
        this.arc = arc;
        events = new ArcEvents(task, state, arc);
        turns = state.turning() * arc.chart().turning(arc.to(), task.parameter()) < 0;
        // While an eigenvalue stays neutral, the determinant is rounding error.
        branches =
                state.paths().stream().noneMatch(path -> path.criticalFor() > 1 && path.isNeutral()) && arc.branches();
    }

    /** Whether an eigenvalue must touch the neutral value without crossing: on the curved branch of a pitchfork. */
    boolean touches(List<Crossing> crossings) {
        return (branches && (turns || crossings.stream().noneMatch(BifurcationDetector::isNeutral)))
                || arc.to().isSingular();
    }

    private static boolean isNeutral(Crossing crossing) {
        return crossing.criticality() == CriticalTest.NEUTRAL;
    }

    /** Whether the parameter was already slowing down, as before a fold or the tip of a pitchfork. */
    boolean nearsTurn() {
        return turns || state.braking() * arc.length() > BRAKING;
    }

    /** As in {@link ContinuationState}. */
    double braking() {
        return (speed(arc.from()) / speed(arc.to()) - 1) / arc.length();
    }

    private double speed(CurvePoint node) {
        return arc.chart().component(node.tangent(), task.parameter());
    }

    /** As {@link Interpolation#risk}, for the parameter's speed. It needs no eigenvalues to show two folds in a step. */
    double riskOfHiddenFolds() {
        Chart chart = arc.chart();
        if (arc.from().isSingular() || arc.to().isSingular() || !hasName(new Singularity.Turning())) {
            return 0;
        }
        Measure last = chart.speed(arc.to(), task.parameter());
        double cosine = chart.dot(arc.from().tangent(), arc.to().tangent());
        int k = chart.index(task.parameter());
        double error = ConstrainedPoint.across(chart, arc.from()).error(k)
                + ConstrainedPoint.across(chart, arc.to()).error(k);
        double unit = arc.length() * chart.scale(task.parameter());
        return Interpolation.risk(
                chart.speed(arc.from(), task.parameter()),
                new Measure(last.value() / cosine, last.noise()),
                new Measure((arc.to().y()[k] - arc.from().y()[k]) / unit, error / unit));
    }

    /** Whether it turns where that is a bifurcation. In two parameters it is none. */
    boolean folds() {
        return turns && hasName(new Singularity.Turning());
    }

    private boolean hasName(Singularity singularity) {
        return arc.chart().problem().classify(singularity, arc.to().y()).isPresent();
    }

    /** Whether {@link #locate} found a fold or a branch point. */
    boolean neutralFound() {
        return neutralFound;
    }

    /** Throws {@link StepRejected} if they cannot be told apart or located on so long a step. */
    List<ArcPoint> locate(List<Crossing> crossings, boolean atStart) {
        List<Crossing> neutral =
                crossings.stream().filter(BifurcationDetector::isNeutral).toList();
        if (neutral.size() > 1) {
            throw StepRejected.unresolvedEigenvalues();
        }
        crossings.stream().filter(crossing -> !isNeutral(crossing)).forEach(this::locateOscillatory);
        locateNeutral(neutral.stream().findFirst());
        locateMonitored(atStart);
        if (branches && !neutralFound && !singularFound) {
            confirmCrossing();
        }
        return events.found();
    }

    private void locateOscillatory(Crossing crossing) {
        if (crossing.isTooSlow()) {
            crossing.eigenvalue(arc.spectrum(0), 0)
                    .ifPresent(value -> events.addDegenerate(new Singularity.Crossing(value), crossing));
            return;
        }
        RegularZero zero = RegularZero.on(arc, TestFunction.of(crossing));
        verify(crossing, zero.sigma(), arc.spectrum(zero.sigma()), zero.uncertainty());
        crossing.eigenvalue(arc.spectrum(zero.sigma()), zero.sigma() / arc.length())
                .ifPresent(value -> {
                    events.add(
                            zero,
                            zero.sigma(),
                            value,
                            crossing.multiplicity(),
                            (at, critical) -> new Singularity.Crossing(
                                    crossing.criticality() == CriticalTest.FLIP ? value : critical));
                    poles.add(zero.sigma());
                });
    }

    /** Checks that all the eigenvalues which seemed to cross are critical at a located point. */
    private void verify(Crossing crossing, double sigma, Spectrum spectrum, double uncertainty) {
        TestFunction test = TestFunction.of(crossing);
        double change = Math.abs(test.at(arc, arc.length()) - test.at(arc, 0));
        double share = sigma / arc.length();
        boolean vanishes = crossing.test(spectrum, share)
                .filter(rest -> Math.abs(rest.value()) <= VANISHES * change + 2 * rest.noise())
                .isPresent();
        if (!vanishes
                || !crossing.companionsArrive(
                        spectrum, share, (uncertainty + arc.chart().problem().accuracy()) / arc.length())) {
            throw StepRejected.unresolvedEigenvalues();
        }
    }

    private void locateNeutral(Optional<Crossing> crossing) {
        int multiplicity = crossing.map(Crossing::multiplicity).orElse(1);
        boolean tooSlow = crossing.filter(Crossing::isTooSlow).isPresent();
        // At a fold that is an end of the arc, or too flat to show in the tangent, only the eigenvalue tells.
        boolean flat = Stream.of(arc.from(), arc.to())
                .anyMatch(node -> !node.isSingular() && Math.abs(speed(node)) < FirstPoint.ACROSS);
        // A turn after a flat stretch has no zero on this arc, and is left to the filter of flat folds.
        boolean turnsHere = turns && arc.chart().turning(arc.from(), task.parameter()) == state.turning();
        boolean foldsMatter = hasName(new Singularity.Turning());
        if (multiplicity == 1
                && !branches
                && foldsMatter
                && (turnsHere || ((turns || flat) && crossing.isPresent() && !tooSlow))) {
            RegularZero zero = RegularZero.on(
                    arc, turnsHere ? TestFunction.turning(task.parameter()) : TestFunction.of(crossing.orElseThrow()));
            events.add(zero, zero.sigma(), neutral(), 1, (at, value) -> new Singularity.Turning());
            neutralFound = true;
        } else if (tooSlow) {
            if (!turns) {
                events.addDegenerate(new Singularity.Branching(true, arc.from().tangent()), crossing.orElseThrow());
            }
            neutralFound = true;
        } else if (branches || crossing.isPresent()) {
            locateBranchPoint(
                    crossing,
                    crossing.isPresent()
                            || (turns && (foldsMatter || arc.dips(arc.spectrum(Arc.OFF_CENTRE * arc.length())))));
        }
    }

    private void locateBranchPoint(Optional<Crossing> crossing, boolean neutralKnown) {
        if (!hasName(new Singularity.Branching(neutralKnown, arc.to().tangent()))) {
            return;
        }
        int multiplicity = crossing.map(Crossing::multiplicity).orElse(1);
        // On a mesh the determinant is the sharper test; without one, the eigenvalue is.
        boolean byDeterminant = crossing.isEmpty()
                || (branches && multiplicity == 1 && arc.chart().hasMesh());
        SingularZero zero = SingularZero.on(
                arc, byDeterminant ? TestFunction.determinant() : TestFunction.of(crossing.orElseThrow()));
        if (zero.isPole() && crossing.isPresent()) {
            // An eigenvalue has changed sides through infinity, which only a forced step may pass.
            throw StepRejected.unresolvedEigenvalues();
        }
        if (zero.isPole()) {
            return;
        }
        if (multiplicity > 1) {
            verify(
                    crossing.orElseThrow(),
                    zero.sigma(),
                    zero.spectrum(Optional.of(state.spectrum())),
                    3 * zero.node().error());
        }
        events.add(
                zero,
                zero.sigma(),
                neutral(),
                multiplicity,
                (at, value) -> new Singularity.Branching(
                        neutralKnown, ((SingularZero) at).node().tangent()));
        poles.add(zero.sigma());
        neutralFound = true;
    }

    private Complex neutral() {
        return state.spectrum().kind().neutral();
    }

    /**
     * The determinant also changes sign where a step has leapt to another curve that passes close by. A gap below the
     * root of the accuracy may be the mesh's own, and is leapt.
     */
    private void confirmCrossing() {
        if (arc.length()
                > Math.max(SHORTEST_GAP, Math.sqrt(arc.chart().problem().accuracy()))) {
            SingularZero.on(arc, TestFunction.determinant());
        }
    }

    /** A singular zero is interpolated from afar, and no other monitor can be trusted on its arc. */
    private void locateMonitored(boolean atStart) {
        List<ZeroProblem.Monitor> monitors = arc.chart().problem().monitors();
        for (int k = 0; k < monitors.size(); k++) {
            TestFunction test = TestFunction.monitor(k);
            ZeroProblem.Monitor monitor = monitors.get(k);
            if (monitor.singular() && !arc.from().isSingular() && test.at(arc, 0) * test.at(arc, arc.length()) < 0) {
                SingularZero zero = SingularZero.on(arc, test);
                singularFound = true;
                if (!zero.isPole()) {
                    events.addZero(monitor, zero);
                }
                return;
            }
        }
        for (int k = 0; k < monitors.size(); k++) {
            ZeroProblem.Monitor monitor = monitors.get(k);
            if (!monitor.singular()) {
                MonitorZeros.of(arc, k, poles, atStart).forEach(zero -> events.addZero(monitor, zero));
            }
        }
    }
}
