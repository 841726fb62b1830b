package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.model.Switches;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Delays;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.History;
import org.lagfold.systems.LocalAnalysis;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Roots;
import org.lagfold.systems.Scaling;

/**
 * The equations {@code f(x, ..., x, p) = 0}. The unknowns are the state and then the {@link FreeParameters}. A frame
 * adds its {@link Phase}.
 */
final class EquilibriumProblem implements ZeroProblem {

    private final RightHandSide f;
    private final Scaling scaling;
    private final FreeParameters parameters;
    private final Delays delays;
    private final Context context;
    private final int n;
    private final double[] scales;
    private final double[] centre;
    private final double accuracy;
    private final Optional<Phase> phase;

    /** It stays that of the start, or a shrinking wave's higher harmonics would come to set its phase. */
    private final double[] phaseMetric;

    EquilibriumProblem(RightHandSide f, Scaling scaling, Delays delays, double[] y, Context context) {
        this(
                f,
                scaling,
                delays,
                y,
                DoubleStream.of(scaling.state()).map(size -> 1 / (size * size)).toArray(),
                context);
    }

    private EquilibriumProblem(
            RightHandSide f, Scaling scaling, Delays delays, double[] y, double[] phaseMetric, Context context) {
        this.phaseMetric = phaseMetric;
        this.f = f;
        this.scaling = scaling;
        this.delays = delays;
        this.context = context;
        parameters = scaling.parameters();
        n = scaling.state().length;
        scales = parameters.appendScales(scaling.state());
        centre = y;
        phase = f.model().frame().map(frame -> Phase.at(frame, Arrays.copyOf(y, n), phaseMetric));
        accuracy = 1e-14 * Math.max(1, Vectors.scaledMax(y, scales));
    }

    /**
     * The problem at the start of a branch.
     *
     * @param least as in {@link Scaling#at}
     * @param otherwise likewise
     */
    static EquilibriumProblem at(
            RightHandSide f,
            FreeParameters parameters,
            double[] y,
            double[] least,
            double[] otherwise,
            Context context) {
        double[] state = Arrays.copyOf(y, least.length);
        f.setParameters(parameters.all(y));
        f.evaluate(History.constant(state));
        Delays delays = Delays.atStart(f.model(), f::delay);
        return new EquilibriumProblem(f, Scaling.at(f, state, parameters, least, otherwise), delays, y, context);
    }

    RightHandSide f() {
        return f;
    }

    FreeParameters parameters() {
        return parameters;
    }

    /** The unknowns at the reference solution. */
    double[] centre() {
        return centre;
    }

    double[] stateScales() {
        return Arrays.copyOf(scales, n);
    }

    LocalAnalysis analysis() {
        return new LocalAnalysis(f, scaling, context);
    }

    /** The linearization, which leaves f differentiated at y. */
    LinearDde linearization(double[] y) {
        evaluate(y);
        f.differentiate();
        return f.linearization(y, delays.noise());
    }

    @Override
    public int equations() {
        return n + parameters.solved();
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] weights() {
        double[] state = new double[n];
        Arrays.fill(state, 1.0 / n);
        return parameters.append(state, free -> 1);
    }

    @Override
    public Map<String, Integer> named() {
        return parameters.positionsAfter(equations());
    }

    @Override
    public double accuracy() {
        return accuracy;
    }

    private void evaluate(double[] y) {
        f.setParameters(parameters.all(y));
        f.evaluate(History.constant(y));
    }

    @Override
    public void residual(double[] y, double[] g) {
        evaluate(y);
        for (int i = 0; i < n; i++) {
            g[i] = f.value(i);
        }
        phase.ifPresent(known -> g[n] = known.residual(y));
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        residual(y, g);
        phase.ifPresent(known -> known.linearize(n, jacobian));
        f.differentiate();
        f.slopesAtRest(parameters::rank, jacobian, (row, rank, value) -> jacobian.add(row, n + rank, value));
    }

    @Override
    public Equilibrium solution(double[] y) {
        return new Equilibrium(
                parameters.named(y),
                new NamedValues(f.model().variables(), Arrays.copyOf(withExactZeros(y, 1e-12), n)));
    }

    /**
     * Takes what is below a share of its scale to be zero, where that is exactly at rest, as an absent population is.
     */
    double[] withExactZeros(double[] y, double share) {
        int[] tiny = IntStream.range(0, n)
                .filter(v -> y[v] != 0 && Math.abs(y[v]) < share * scales[v])
                .toArray();
        if (tiny.length == 0) {
            return y;
        }
        double[] zeroed = y.clone();
        IntStream.of(tiny).forEach(v -> zeroed[v] = 0);
        evaluate(y);
        double[] before = IntStream.range(0, n).mapToDouble(f::value).toArray();
        evaluate(zeroed);
        if (!IntStream.of(tiny).allMatch(f::isAtRest)) {
            return y;
        }
        // A scale can be far too large, so the other equations must not miss them either.
        double[] terms = new double[n];
        f.differentiate();
        f.slopesAtRest(k -> -1, (row, v, slope) -> terms[row] += Math.abs(slope * zeroed[v]), (row, k, slope) -> {});
        return IntStream.range(0, n)
                        .anyMatch(i -> terms[i] > 0 && Math.abs(f.value(i)) > Math.abs(before[i]) + 1e-3 * terms[i])
                ? y
                : zeroed;
    }

    /** An angle is taken modulo 2 pi, so that a branch which winds round once is closed. */
    @Override
    public double[] embed(Point point) {
        double[] state = ((Equilibrium) point.solution()).state().toArray();
        double[] y = parameters.appendValues(
                phase.map(known -> known.aligned(state)).orElse(state),
                point.solution().parameters());
        for (int v = 0; v < n; v++) {
            double turns = Math.rint((centre[v] - y[v]) / (2 * Math.PI));
            y[v] += turns != 0 && isAngle(v) ? 2 * Math.PI * turns : 0;
        }
        return y;
    }

    private boolean isAngle(int variable) {
        double[] y = centre.clone();
        y[variable] += 0.7;
        double[][] g = new double[3][equations()];
        residual(centre, g[0]);
        residual(y, g[1]);
        y[variable] += 2 * Math.PI;
        residual(y, g[2]);
        return Vectors.norm(Vectors.plus(g[2], -1, g[1])) < 1e-11 * Vectors.norm(Vectors.plus(g[1], -1, g[0]));
    }

    @Override
    public Optional<String> whyUndefined(double[] y) {
        evaluate(y);
        return f.whyUndefined();
    }

    /** A power such as {@code x^9.65} is undefined below zero, so a branch that meets {@code x = 0} cannot cross it. */
    @Override
    public Optional<Event> explainStall(double[] y, double[] tangent) {
        return IntStream.range(0, n)
                .filter(v -> y[v] * tangent[v] < 0 && Math.abs(y[v]) < 1e-6 * Math.abs(tangent[v]))
                .filter(v -> {
                    double[] zeroed = y.clone();
                    zeroed[v] = 0;
                    evaluate(zeroed);
                    return f.isAtRest(v);
                })
                .mapToObj(v -> Event.end(EndReason.BIFURCATION)
                        .with(
                                Event.NOTE,
                                "The branch meets the equilibria with "
                                        + f.model().variables().get(v)
                                        + " = 0, and the equations are undefined beyond."))
                .findFirst();
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        LinearDde linear = linearization(y);
        Optional<Switches.Kind> corner = f.corner(stateScales());
        if (corner.isPresent()) {
            return Spectrum.unavailable(
                    Spectrum.Kind.ROOTS,
                    "the equilibrium lies on a " + corner.get().name().toLowerCase(Locale.ROOT)
                            + " of the equations, where they have no linearization; a simulation shows whether it attracts");
        }
        Spectrum roots = Roots.of(linear, stateScales(), nearby, context);
        // Derivatives from differences move each root by about their error times a typical root.
        double blur = f.model().derivativeError()
                * roots.eigenvalues().stream()
                        .limit(2)
                        .mapToDouble(e -> e.value().abs())
                        .max()
                        .orElse(0);
        return new Spectrum(
                roots.kind(),
                roots.eigenvalues().stream()
                        .map(e -> new Eigenvalue(e.value(), e.error() + blur))
                        .toList(),
                roots.floor(),
                roots.essential(),
                roots.doubt());
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        if (singularity instanceof Singularity.Crossing crossing) {
            return Optional.of(Event.of(Types.HOPF)
                    .with(Types.FREQUENCY, Math.abs(crossing.value().im())));
        }
        return Optional.of(
                singularity instanceof Singularity.Branching branching
                        ? Event.of(Types.BRANCH_POINT)
                                .with(CrossingBranch.TANGENT, CrossingBranch.reals(branching.tangent()))
                        : Event.of(Types.FOLD));
    }

    @Override
    public Event detail(Event event, double[] y) {
        return analysis().describe(solution(y), event);
    }

    @Override
    public List<Limit> limits() {
        return delays.limits(f.model(), (y, slot) -> {
            evaluate(y);
            return f.delay(slot);
        });
    }

    @Override
    public EquilibriumProblem centredAt(double[] y) {
        f.setParameters(parameters.all(y));
        return new EquilibriumProblem(f, scaling.movedTo(f, Arrays.copyOf(y, n)), delays, y, phaseMetric, context);
    }
}
