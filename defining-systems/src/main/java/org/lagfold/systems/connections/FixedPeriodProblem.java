package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;

/**
 * Periodic orbits of one long period, as a stand-in for the connection that they near. This needs no saddle, so it also
 * follows a saddle-node on an invariant circle; but its error falls only with the period, which the user sets.
 *
 * <p>The multipliers of such orbits say little and are not computed. A point lists the roots of the equilibrium that
 * the orbit passes, if there is one. They do not limit the step, since that equilibrium may come and go.
 */
final class FixedPeriodProblem implements ZeroProblem {
    /** An orbit lingers while its least speed is below this share of its largest. */
    private static final double LINGERING = 0.1;

    /**
     * What the whole curve shares.
     *
     * @param leastSpeed the share of its top speed that an orbit must fall below
     */
    private record Course(ConnectionFamily family, Connection.Kind kind, double period, double leastSpeed) {}

    /** The equilibria that one orbit passes, the one followed so far first. */
    private record Passed(double[] y, List<Saddle> saddles) {}

    private final Course course;
    private final ZeroProblem orbits;
    private final Equations held;
    private final double[] followed;
    private @Nullable Passed last;

    private FixedPeriodProblem(Course course, ZeroProblem orbits, double[] followed) {
        this.course = course;
        this.orbits = orbits;
        this.followed = followed;
        double[] axis = ConstrainedSolver.axes(orbits, List.of(Types.PERIOD)).get(0);
        held = new Bordered(orbits, axis, Vectors.times(course.period, axis));
    }

    /** Takes the seed of a branch of orbits in both parameters, and the passages of its orbit. */
    static FixedPeriodProblem first(
            Seed periodic, ConnectionFamily family, Connection.Kind kind, SaddlePassages passages) {
        double period = periodic.y()[ConstrainedSolver.position(periodic.problem(), Types.PERIOD)];
        Course course = new Course(family, kind, period, Math.max(LINGERING, 1.5 * passages.leastSpeed()));
        return new FixedPeriodProblem(
                course, periodic.problem(), passages.orbit().state(0));
    }

    private List<Saddle> saddles(double[] y) {
        Passed passed = last;
        if (passed == null || !Arrays.equals(passed.y, y)) {
            Orbit orbit = solution(y);
            passed = new Passed(
                    y.clone(),
                    new SaddlePassages(orbit, course.family)
                            .find().stream()
                                    .map(SaddlePassages.Passage::equilibrium)
                                    .distinct()
                                    .sorted(Comparator.comparingDouble(
                                            state -> Vectors.norm(Vectors.plus(state, -1, followed))))
                                    .map(state -> course.family
                                            .saddles()
                                            .at(state, orbit.parameters().toArray()))
                                    .toList());
            last = passed;
        }
        return passed.saddles;
    }

    @Override
    public int equations() {
        return held.equations();
    }

    @Override
    public double[] scales() {
        return held.scales();
    }

    @Override
    public void residual(double[] y, double[] g) {
        held.residual(y, g);
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        held.linearize(y, g, jacobian);
    }

    @Override
    public double[] weights() {
        return orbits.weights();
    }

    @Override
    public Map<String, Integer> named() {
        return orbits.named();
    }

    @Override
    public double accuracy() {
        return orbits.accuracy();
    }

    @Override
    public Orbit solution(double[] y) {
        return (Orbit) orbits.solution(y);
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return saddles(y).stream()
                .findFirst()
                .map(Saddle::roots)
                .map(roots -> new Spectrum(roots.kind(), List.of(), roots.floor(), roots.essential(), roots.doubt()))
                .orElse(Spectrum.unavailable(
                        Spectrum.Kind.ROOTS, "the orbit passes no equilibrium whose roots could be listed"));
    }

    @Override
    public List<Eigenvalue> held(double[] y) {
        return saddles(y).stream()
                .limit(1)
                .flatMap(saddle -> saddle.roots().eigenvalues().stream())
                .toList();
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        List<Saddle> saddles = saddles(y);
        return saddles.isEmpty()
                ? Map.of()
                : SaddleFields.of(
                        saddles.get(0),
                        saddles.get(Math.min(1, saddles.size() - 1)),
                        course.family.f().model().variables());
    }

    @Override
    public Event detail(Event event, double[] y) {
        return SaddleFields.describe(event, course.kind, fields(y))
                .withError(event.error() + PeriodError.of(orbits, y, course.family, event));
    }

    @Override
    public List<Limit> limits() {
        Limit brief = new Limit(
                Event.end(EndReason.MAX_PERIOD)
                        .with(
                                Event.NOTE,
                                "At this period the orbit no longer lingers, so it stands for no connection. Start from a longer one."),
                y -> course.leastSpeed - new SaddlePassages(solution(y), course.family).leastSpeed(),
                false);
        return Stream.concat(Stream.of(brief), orbits.limits().stream()).toList();
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        return new FixedPeriodProblem(
                course,
                orbits.centredAt(y),
                saddles(y).stream().findFirst().map(Saddle::state).orElse(followed));
    }

    @Override
    public double[] embed(Point point) {
        return orbits.embed(point);
    }

    @Override
    public double meshError(double[] y) {
        return orbits.meshError(y);
    }

    @Override
    public boolean fixedMesh() {
        return orbits.fixedMesh();
    }

    @Override
    public Optional<Transfer> adapted(List<double[]> solutions) {
        return orbits.adapted(solutions).map(this::wrapped);
    }

    @Override
    public Optional<Transfer> refined() {
        return orbits.refined().map(this::wrapped);
    }

    private Transfer wrapped(Transfer transfer) {
        return new Transfer(new FixedPeriodProblem(course, transfer.problem(), followed), transfer.map());
    }
}
