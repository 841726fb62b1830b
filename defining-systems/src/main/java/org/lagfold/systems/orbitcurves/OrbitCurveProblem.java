package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * Orbits with a {@link OrbitCondition}. The eigenfunction is none of the {@link CurveUnknowns}, so the system is only one or
 * two larger than an orbit's.
 */
final class OrbitCurveProblem implements ZeroProblem {
    private static final double ROTATION_SCALE = 0.5;

    private final Criticality criticality;
    private final OrbitCondition condition;
    private final OrbitSurface surface;
    private final OrbitProblem orbits;
    private final double rotation;
    private final Event tag;
    private final int size;
    private final int own;
    private final CurveUnknowns layout;
    private final double[] scales;
    private @Nullable CurveEnds ends;

    /**
     * Sets the problem up at the centre of the condition's surface.
     *
     * @param tag its fields are added to every event
     */
    OrbitCurveProblem(Criticality criticality, OrbitCondition condition, double rotation, Event tag) {
        this.criticality = criticality;
        this.condition = condition;
        this.rotation = rotation;
        this.tag = tag;
        surface = condition.surface();
        orbits = surface.orbits();
        size = orbits.equations();
        own = criticality.conditions() - 1;
        layout =
                new CurveUnknowns(size, own, orbits.family().parameters().free().size());
        scales = join(orbits.scales(), ROTATION_SCALE);
    }

    double[] join(double[] ofOrbit, double ofRotation) {
        return layout.join(ofOrbit, ofRotation);
    }

    /** As {@link org.lagfold.systems.FreeParameters#near}. */
    List<FreeParameter> near() {
        return orbits.scaling().parameters().near();
    }

    double[] centre() {
        return join(surface.centre(), rotation);
    }

    private double[] ofOrbit(double[] y) {
        return layout.ofOrbit(y);
    }

    private double rotation(double[] y) {
        return criticality.turns() ? y[size] : rotation;
    }

    private Optional<double[]> point(double[] y) {
        return surface.project(ofOrbit(y));
    }

    @Override
    public int equations() {
        return size + own + 1;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] weights() {
        return join(orbits.weights(), 1);
    }

    @Override
    public Map<String, Integer> named() {
        Map<String, Integer> named = orbits.family().parameters().positionsAfter(size + own);
        named.put(Types.PERIOD, orbits.reference().size());
        if (criticality.turns()) {
            named.put(Types.ROTATION_NUMBER, size);
        }
        return named;
    }

    @Override
    public double accuracy() {
        return orbits.accuracy();
    }

    @Override
    public void residual(double[] y, double[] g) {
        orbits.residual(ofOrbit(y), g);
        conditionAt(y, g);
    }

    private void conditionAt(double[] y, double[] g) {
        surface.dummyColumns().forEach(column -> IntStream.range(0, size).forEach(i -> g[i] += y[size] * column[i]));
        Arrays.fill(g, size, equations(), Double.NaN);
        point(y).ifPresent(point -> System.arraycopy(condition.residual(point, rotation(y)), 0, g, size, own + 1));
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        orbits.linearize(ofOrbit(y), g, layout.ofOrbit(jacobian));
        conditionAt(y, g);
        Optional<List<double[]>> slopes = point(y).map(point -> condition.slopes(point, rotation(y)));
        if (slopes.isEmpty()) {
            jacobian.add(size, size, Double.NaN);
            return;
        }
        surface.dummyColumns()
                .forEach(column -> IntStream.range(0, size).forEach(i -> jacobian.add(i, size, column[i])));
        List<double[]> rows = surface.rows();
        for (int i = 0; i <= own; i++) {
            double[] sum = new double[orbits.unknowns()];
            for (int j = 0; j < rows.size(); j++) {
                Vectors.add(sum, slopes.get().get(j)[i], rows.get(j));
            }
            double[] row = join(sum, criticality.turns() ? slopes.get().get(rows.size())[i] : 0);
            for (int column = 0; column < row.length; column++) {
                jacobian.add(size + i, column, row[column]);
            }
        }
    }

    @Override
    public Solution solution(double[] y) {
        return orbits.solution(ofOrbit(y));
    }

    @Override
    public double[] embed(Point point) {
        return join(orbits.embed(point), point.fields().getOrDefault(Types.ROTATION_NUMBER, rotation));
    }

    /** An end at 0 or a half is interpolated, and may miss it by rounding. */
    private double reported(double[] y) {
        double exact = Math.rint(2 * rotation(y)) / 2;
        return Math.abs(rotation(y) - exact) < accuracy() ? Math.abs(exact) : Math.abs(rotation(y));
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        return criticality.turns() ? Map.of(Types.ROTATION_NUMBER, reported(y)) : Map.of();
    }

    @Override
    public List<Eigenvalue> held(double[] y) {
        return criticality.held(reported(y)).stream()
                .map(mu -> new Eigenvalue(mu, accuracy()))
                .toList();
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return criticality.others(orbits.spectrum(ofOrbit(y), nearby), rotation(y));
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        if (singularity instanceof Singularity.Crossing crossing) {
            return Optional.of(criticality.meeting(rotation(y), orbits.rotationNumber(crossing.value())));
        }
        if (!(singularity instanceof Singularity.Branching branching && branching.neutral())
                || ends().atTip(orbits, ofOrbit(y))) {
            return Optional.empty();
        }
        return Optional.of(condition
                .furtherNeutral(ofOrbit(y), ofOrbit(branching.tangent()))
                .orElse(criticality.meeting(rotation(y), 0)));
    }

    /** Next to a collapse the fold is flat, and its curvature is noise. */
    @Override
    public List<Monitor> monitors() {
        return condition.cusp().stream()
                .map(cusp -> new Monitor(
                        Types.ORBIT_CUSP,
                        y -> point(y).filter(point -> !ends().collapsed(point))
                                .map(cusp)
                                .orElse(new Measure(Double.NaN, 0)),
                        false))
                .toList();
    }

    @Override
    public List<Landmark> landmarks() {
        return !criticality.turns()
                ? List.of()
                : Ratio.upTo(Ratio.maxDenominator(orbits.family().context())).stream()
                        .map(ratio -> new Landmark(Types.ROTATION_NUMBER, ratio.rotation(), ratio.event()))
                        .toList();
    }

    @Override
    public Event detail(Event event, double[] y) {
        Event detailed = condition.detail(event, ofOrbit(y)).withFieldsOf(tag);
        return criticality.turns() ? detailed.withFieldsOf(tag.with(Types.ROTATION_NUMBER, reported(y))) : detailed;
    }

    private CurveEnds ends() {
        if (ends == null) {
            ends = new CurveEnds(criticality, condition, this::ofOrbit, this::rotation);
        }
        return ends;
    }

    @Override
    public List<Limit> limits() {
        return ends().limits();
    }

    @Override
    public Event arrival(Event event, double[] tangent) {
        return criticality.turns() ? StrongResonance.arrival(event, orbits, ofOrbit(tangent), tangent[size]) : event;
    }

    @Override
    public double noise() {
        return surface.noise();
    }

    @Override
    public double longestStep() {
        return condition.longestStep();
    }

    @Override
    public Optional<Event> explainStall(double[] y, double[] tangent) {
        return orbits.explainStall(ofOrbit(y), ofOrbit(tangent));
    }

    @Override
    public Optional<String> whyUndefined(double[] y) {
        return orbits.whyUndefined(ofOrbit(y));
    }

    @Override
    public OrbitCurveProblem centredAt(double[] y) {
        return with(condition.on(surface.centredAt(ofOrbit(y)), rotation(y)), rotation(y));
    }

    private OrbitCurveProblem with(OrbitCondition other, double at) {
        return new OrbitCurveProblem(criticality, other, at, tag);
    }

    /** None at a singular point, where the eigenfunction is not determined. */
    private List<PeriodicFunction> modes(double[] y) {
        return point(y).filter(point -> !ends().collapsed(point)).stream()
                .flatMap(point -> condition.modes(point, rotation(y)).stream())
                .filter(mode -> Vectors.finite(mode.values()))
                .toList();
    }

    @Override
    public double meshError(double[] y) {
        return fixedMesh() ? 0 : orbits.meshError(ofOrbit(y), modes(y));
    }

    @Override
    public boolean fixedMesh() {
        return orbits.fixedMesh();
    }

    @Override
    public Optional<Transfer> adapted(List<double[]> solutions) {
        Optional<OrbitCondition> recast = solutions.size() == 1 ? condition.recast(rotation) : Optional.empty();
        return recast.map(this::transfer)
                .or(() -> orbits.adapted(
                                solutions.stream().map(this::ofOrbit).toList(),
                                solutions.stream()
                                        .flatMap(y -> modes(y).stream())
                                        .toList())
                        .map(this::transfer));
    }

    @Override
    public Optional<Transfer> refined() {
        return orbits.refined().map(this::transfer);
    }

    /** The map takes the old centre to the new one, and is linear by way of the period. */
    private Transfer transfer(OrbitCondition recast) {
        OrbitCurveProblem problem = with(recast, rotation);
        double[] shift =
                Vectors.times(1 / orbits.period(surface.centre()), Vectors.plus(problem.centre(), -1, centre()));
        return new Transfer(problem, y -> Vectors.plus(y, orbits.period(y), shift));
    }

    private Transfer transfer(Transfer ofOrbits) {
        OrbitSurface moved =
                surface.on((OrbitProblem) ofOrbits.problem(), ofOrbits.map().apply(surface.centre()));
        return new Transfer(with(condition.on(moved, rotation), rotation), ofOrbits.map());
    }
}
