package org.lagfold.systems.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Scaling;

/** The {@link OrbitEquations} near a reference orbit, with their scales, mesh control, stability and limits. */
public final class OrbitProblem implements ZeroProblem {
    /** The note of an end that is as near to a connection as steps get. */
    public static final String NEAR_CONNECTION =
            "The orbit is so near a homoclinic or heteroclinic one that no step gets further. A 'connection' step from here locates that.";

    /** The most unknowns that refining may lead to. */
    private static final int LARGEST = 2_000_000;

    private final Family family;
    private final PeriodicFunction reference;
    private final Scaling scaling;
    private final double[] stateScales;
    private final Winding winding;
    private final ErrorNorm gauge;
    private final double resolution;
    private final OrbitEquations equations;
    private final double[] scales;
    private final int size;
    private final double accuracy;
    private @Nullable List<Limit> limits;

    /**
     * Sets the problem up on the reference's mesh.
     *
     * @param resolution as in {@link Floquet.Request}
     */
    public OrbitProblem(Family family, PeriodicFunction reference, double period, Scaling scaling, double resolution) {
        this.family = family;
        this.reference = reference;
        this.scaling = scaling;
        stateScales = scaling.state();
        this.resolution = resolution;
        // The forcing leaves a forced orbit no choice of frame.
        winding = family.locking().isPresent()
                ? Winding.NONE
                : Winding.of(family.f().model(), reference, stateScales);
        equations = new OrbitEquations(family, reference, winding, scaling);
        size = reference.size();
        gauge = ErrorNorm.of(
                family.f(), reference, stateScales, family.context().tolerance());
        double[] own = Arrays.copyOf(gauge.nodalScales(reference), size + 1);
        own[size] = period;
        scales = scaling.parameters().appendScales(own);
        accuracy = family.context().tolerance() * Math.max(1, gauge.error(reference));
    }

    /** The unknowns of an orbit on this problem's mesh. */
    public double[] unknowns(PeriodicFunction loop, double period, NamedValues parameters) {
        double[] own = Arrays.copyOf(loop.values(), size + 1);
        own[size] = period;
        return family.parameters().appendValues(own, parameters);
    }

    public PeriodicFunction loop(double[] y) {
        return new PeriodicFunction(reference.mesh(), reference.n(), Arrays.copyOf(y, size));
    }

    public double period(double[] y) {
        return y[size];
    }

    /** That of a critical multiplier; exactly a half if it cannot be told from -1. */
    public double rotationNumber(Complex multiplier) {
        double rotation = Math.abs(multiplier.arg()) / (2 * Math.PI);
        return rotation > 0.5 - 10 * accuracy ? 0.5 : rotation;
    }

    public Family family() {
        return family;
    }

    public PeriodicFunction reference() {
        return reference;
    }

    public Scaling scaling() {
        return scaling;
    }

    public double[] stateScales() {
        return stateScales;
    }

    Winding winding() {
        return winding;
    }

    /** Whether the reference is a modulated wave that makes whole turns in its frame. */
    public boolean winds() {
        return winding.angle() != 0;
    }

    /** The size of the part of the reference that keeps it from being an equilibrium or a rotating wave. */
    public double amplitude() {
        return winding.removedFrom(reference).withoutMean().norm(stateScales);
    }

    public OrbitProblem withStateScales(double[] others) {
        return new OrbitProblem(family, reference, scales[size], new Scaling(others, scaling.parameters()), resolution);
    }

    public Variational variational(double[] y) {
        return new Variational(family.f(), family.parameters().all(y), loop(y), period(y));
    }

    @Override
    public int equations() {
        return size + 1 + family.parameters().solved();
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public void residual(double[] y, double[] g) {
        equations.assemble(y, g, null);
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        equations.assemble(y, g, jacobian);
    }

    @Override
    public double[] weights() {
        double[] nodal = reference.mesh().nodalWeights();
        int n = reference.n();
        double[] weights = Vectors.ones(scales.length);
        for (int c = 0; c < n; c++) {
            for (int i = 0; i < nodal.length; i++) {
                double ratio = scales[i * n + c] / stateScales[c];
                weights[i * n + c] = nodal[i] / n * ratio * ratio;
            }
        }
        return weights;
    }

    @Override
    public Map<String, Integer> named() {
        Map<String, Integer> named = family.parameters().positionsAfter(equations());
        named.putIfAbsent(Types.PERIOD, size);
        return named;
    }

    @Override
    public double accuracy() {
        return accuracy;
    }

    @Override
    public Solution solution(double[] y) {
        PeriodicFunction loop = loop(y).withExactZeros(stateScales);
        List<String> names = family.f().model().variables();
        return new Orbit(
                family.parameters().named(y),
                period(y),
                new Profile(loop.mesh().layout(), names, loop.nodes(), loop.values()),
                new NamedValues(names, loop.extremes(1)),
                new NamedValues(names, loop.extremes(-1)),
                new NamedValues(names, loop.means()));
    }

    @Override
    public double[] embed(Point point) {
        Orbit orbit = (Orbit) point.solution();
        PeriodicFunction stored = winding.removedFrom(Family.restore(orbit.profile(), family.context()));
        PeriodicFunction target = winding.removedFrom(reference);
        UnaryOperator<PeriodicFunction> shift = loop -> family.locking()
                .map(tie -> PhaseShift.nearest(loop, target, stateScales, tie.multiple()))
                .orElseGet(() -> PhaseShift.nearest(loop, target, stateScales));
        PeriodicFunction aligned = family.f()
                .model()
                .frame()
                .map(frame -> PhaseShift.turned(stored, target.phase(frame, stateScales), target, shift))
                .orElseGet(() -> shift.apply(stored));
        return unknowns(winding.addedTo(aligned), orbit.period(), orbit.parameters());
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        PeriodicFunction loop = loop(y);
        NamedValues parameters = family.parameters().named(y);

        PeriodicFunction unwound = winding.removedFrom(loop);
        boolean constant = family.locking().isEmpty()
                && Vectors.scaledMax(unwound.ranges(), stateScales)
                        < 1e-4
                                * Vectors.scaledMax(
                                        winding.removedFrom(reference).ranges(), stateScales);
        return constant
                ? Multipliers.atHopf(
                        family,
                        winding.removedFrom(parameters, period(y)).toArray(),
                        unwound.means(),
                        period(y),
                        stateScales)
                : Multipliers.of(family, parameters.toArray(), loop, period(y), stateScales, resolution);
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        if (singularity instanceof Singularity.Crossing crossing) {
            double rotation = rotationNumber(crossing.value());
            return Optional.of(
                    rotation == 0.5
                            ? Event.of(Types.PERIOD_DOUBLING)
                            : Event.of(Types.TORUS).with(Types.ROTATION_NUMBER, rotation));
        }
        return Optional.of(
                singularity instanceof Singularity.Branching branching
                        ? Event.of(Types.ORBIT_BRANCH_POINT)
                                .with(CrossingOrbits.TANGENT, CrossingOrbits.signature(this, branching.tangent()))
                        : Event.of(Types.ORBIT_FOLD));
    }

    @Override
    public Event detail(Event event, double[] y) {
        return event.type().equals(Types.ORBIT_BRANCH_POINT) ? CrossingOrbits.describe(this, y, event) : event;
    }

    @Override
    public List<Limit> limits() {
        if (limits == null) {
            limits = Stream.concat(Collapse.of(this).map(Collapse::limit).stream(), delayLimits().stream())
                    .toList();
        }
        return limits;
    }

    public List<Limit> delayLimits() {
        return family.delays()
                .limits(family.f().model(), (y, slot) -> variational(y).smallestDelay(slot));
    }

    @Override
    public Optional<String> whyUndefined(double[] y) {
        return variational(y).whyUndefined();
    }

    /** Between two long passages near saddles the timing is free to within rounding, and no corrector can fix it. */
    @Override
    public Optional<Event> explainStall(double[] y, double[] tangent) {
        double growth = tangent[size] / scales[size];
        boolean settled =
                IntStream.range(size + 1, y.length).allMatch(i -> Math.abs(tangent[i]) / scales[i] < 1e-6 * growth);
        return settled && loop(y).lingers(stateScales)
                ? Optional.of(Event.end(EndReason.BIFURCATION).with(Event.NOTE, NEAR_CONNECTION))
                : Optional.empty();
    }

    @Override
    public OrbitProblem centredAt(double[] y) {
        PeriodicFunction loop = loop(y);
        family.f().setParameters(family.parameters().all(y));
        return new OrbitProblem(
                family, loop, period(y), scaling.movedTo(family.f(), loop.extent(), reference.sizes()), resolution);
    }

    @Override
    public double meshError(double[] y) {
        return meshError(y, List.of());
    }

    /** The error of an orbit and of eigenfunctions on it. */
    public double meshError(double[] y, List<PeriodicFunction> modes) {
        return fixedMesh() ? 0 : gauge.error(loop(y), modes);
    }

    @Override
    public boolean fixedMesh() {
        return reference.mesh().fixedSize();
    }

    @Override
    public Optional<Transfer> adapted(List<double[]> solutions) {
        return adapted(solutions, List.of());
    }

    /** On a mesh that suits eigenfunctions as well. The new problem is one of this class. */
    public Optional<Transfer> adapted(List<double[]> solutions, List<PeriodicFunction> modes) {
        List<PeriodicFunction> loops =
                new ArrayList<>(solutions.stream().map(this::loop).toList());
        // Doubled orbits meet the short ones only on a mesh whose halves are alike; on any other they veer off onto
        // them.
        if (Collapse.mayHalve(this)) {
            solutions.stream().map(this::loop).forEach(loop -> loops.add(loop.on(loop.mesh(), s -> s + 0.5)));
        }
        return gauge.adapt(loops, modes).map(mesh -> transfer(mesh, resolution));
    }

    @Override
    public Optional<Transfer> refined() {
        return size > LARGEST && resolution > 1
                ? Optional.empty()
                : Optional.of(transfer(reference.mesh().refine(), 2 * resolution));
    }

    private Transfer transfer(PeriodicMesh mesh, double newResolution) {
        OrbitProblem problem = new OrbitProblem(family, reference.on(mesh), scales[size], scaling, newResolution);
        return new Transfer(
                problem,
                y -> DoubleStream.concat(DoubleStream.of(loop(y).on(mesh).values()), Arrays.stream(y, size, y.length))
                        .toArray());
    }
}
