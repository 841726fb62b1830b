package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Quotient;

/**
 * An {@link EquilibriumProblem} with a {@link Condition}. The unknowns are the state, the condition's own, and the free
 * parameters. The residual is exact, and so is f's part of the Jacobian. The condition's part holds second derivatives,
 * and comes from central differences of the first; that steers the corrector and has no effect on the solutions.
 */
final class CurveProblem implements ZeroProblem {
    private static final double DIFFERENCE = 4e-6;

    private final EquilibriumProblem base;
    private final Condition condition;
    private final double[] centre;
    private final double[] scales;
    private final int n;
    private final int own;

    /** The size of the roots that the condition holds, with room for a step. */
    private final double reach;

    private @Nullable Persistence atCentre;
    private @Nullable Boolean ofConstraint;

    CurveProblem(EquilibriumProblem base, Condition condition) {
        this.base = base;
        this.condition = condition;
        centre = base.centre();
        n = base.equations();
        own = condition.reference().length;
        reach = 1.5 * condition.held(condition.reference()).get(0).abs();
        scales = join(base.scales(), condition.scales());
    }

    int baseEquations() {
        return n;
    }

    double[] reference() {
        return join(centre, condition.reference());
    }

    private double[] join(double[] ofBase, double[] ofCondition) {
        return Stream.of(
                        Arrays.stream(ofBase, 0, n),
                        DoubleStream.of(ofCondition),
                        Arrays.stream(ofBase, n, ofBase.length))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private double[] ofBase(double[] y) {
        return DoubleStream.concat(Arrays.stream(y, 0, n), Arrays.stream(y, n + own, y.length))
                .toArray();
    }

    private double[] ofCondition(double[] y) {
        return Arrays.copyOfRange(y, n, n + own);
    }

    @Override
    public int equations() {
        return n + own + 1;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] weights() {
        return join(base.weights(), condition.weights());
    }

    @Override
    public Map<String, Integer> named() {
        return base.parameters().positionsAfter(n + own);
    }

    @Override
    public double accuracy() {
        return Math.max(10 * base.accuracy(), 10 * base.f().model().derivativeError());
    }

    /** Whether a solution of the equations is a point of this type, and not a branch point that passes for a fold. */
    boolean isGenuine(double[] y) {
        return !(condition.type().equals(Types.FOLD)
                && Persistence.at(base, ofBase(y)).persists());
    }

    private double[] conditionAt(double[] y) {
        return condition.residual(base.f(), Quotient.of(base.linearization(ofBase(y)), reach), ofCondition(y));
    }

    @Override
    public void residual(double[] y, double[] g) {
        base.residual(ofBase(y), g);
        double[] unfolding = condition.unfolding();
        for (int i = 0; i < unfolding.length; i++) {
            g[i] += y[n + own - 1] * unfolding[i];
        }
        System.arraycopy(conditionAt(y), 0, g, n, own + 1);
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        base.linearize(
                ofBase(y), g, (row, column, value) -> jacobian.add(row, column < n ? column : column + own, value));
        double[] unfolding = condition.unfolding();
        IntStream.range(0, unfolding.length).forEach(i -> jacobian.add(i, n + own - 1, unfolding[i]));
        double[] here = conditionAt(y);
        for (int j = 0; j < y.length; j++) {
            double[] column = conditionSlope(y, here, j);
            for (int i = 0; i <= own; i++) {
                if (column[i] != 0) {
                    jacobian.add(n + i, j, column[i]);
                }
            }
        }
        residual(y, g);
    }

    /** A parameter's scale is its range, which may be far wider than the stretch on which it acts linearly. */
    private double[] conditionSlope(double[] y, double[] here, int j) {
        for (double share = DIFFERENCE; ; share /= 10) {
            double[] ahead = y.clone();
            double[] behind = y.clone();
            ahead[j] += share * scales[j];
            behind[j] -= share * scales[j];
            double[] forward = Vectors.plus(conditionAt(ahead), -1, here);
            double[] backward = Vectors.plus(here, -1, conditionAt(behind));
            double[] change = Vectors.plus(forward, 1, backward);
            double bend = Vectors.norm(Vectors.plus(forward, -1, backward));
            if (j < n + own || share < 1e-3 * DIFFERENCE || bend <= 1e-3 * Vectors.norm(change)) {
                return Vectors.times(1 / (ahead[j] - behind[j]), change);
            }
        }
    }

    @Override
    public Equilibrium solution(double[] y) {
        // A curve meets a solution that persists in a singular point, which is known less well.
        return base.solution(base.withExactZeros(ofBase(y), 1e-9));
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        Event point = condition.point(ofCondition(y));
        Map<String, Double> fields = new HashMap<>();
        point.number(Types.FREQUENCY).ifPresent(frequency -> fields.put(Types.FREQUENCY, frequency));
        double leading = leadingCoefficient(y, Optional.empty()).value();
        if (Double.isFinite(leading)) {
            fields.put(condition.type().equals(Types.HOPF) ? "normalForm.l1" : "normalForm.b", leading);
        }
        return fields;
    }

    private Measure leadingCoefficient(double[] y, Optional<double[]> direction) {
        Event point = condition.point(ofCondition(y));
        return point.number(Types.FREQUENCY).orElse(1) == 0
                ? new Measure(Double.NaN, 0)
                : base.analysis().leadingCoefficient(solution(y), point, direction);
    }

    @Override
    public double[] embed(Point point) {
        return join(base.embed(point), condition.embed(point));
    }

    @Override
    public List<Eigenvalue> held(double[] y) {
        return condition.held(ofCondition(y)).stream()
                .map(root -> new Eigenvalue(root, accuracy() * root.abs()))
                .toList();
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        List<Eigenvalue> held = held(y);
        Spectrum all = base.spectrum(ofBase(y), nearby.map(spectrum -> spectrum.with(held)));
        return ofConstraint()
                ? Spectrum.unavailable(
                        Spectrum.Kind.ROOTS,
                        "the algebraic equations are singular on this curve, so its points have no zero root and its cusps are not listed")
                : all.without(held.stream().map(Eigenvalue::value).toList());
    }

    /** Whether it is the algebraic equations that are singular at the centre, so that there is no zero root. */
    private boolean ofConstraint() {
        if (ofConstraint == null) {
            Model model = base.f().model();
            ofConstraint = condition instanceof ZeroRoot
                    && model.mass().stream().map(MatrixEntry::row).distinct().count()
                            < model.variables().size()
                    && !BifurcationCurve.hasRoot(
                            new CharacteristicMatrix(Quotient.of(base.linearization(centre), 0), base.stateScales()),
                            0);
        }
        return ofConstraint;
    }

    @Override
    public Optional<String> whyUndefined(double[] y) {
        return base.whyUndefined(ofBase(y));
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        if (singularity instanceof Singularity.Crossing crossing) {
            return Optional.of(
                    condition.crossing(ofCondition(y), Math.abs(crossing.value().im())));
        }
        if (!(singularity instanceof Singularity.Branching branching && branching.neutral())) {
            return Optional.empty();
        }
        Event event = condition.crossing(ofCondition(y), 0);
        return Optional.of(
                event.type().equals(Types.BOGDANOV_TAKENS) && Nullity.exceedsOne(base, ofBase(y))
                        ? Event.of(ZeroRoot.ZERO_ZERO)
                                .with(
                                        Event.NOTE,
                                        "The double zero root has two eigenvectors, so this is no Bogdanov-Takens point.")
                        : event);
    }

    @Override
    public List<Monitor> monitors() {
        if (ofConstraint()) {
            return List.of();
        }
        Monitor coefficient = new Monitor(
                condition.degenerateType(), y -> leadingCoefficient(y, condition.direction(ofCondition(y))), false);
        if (condition.type().equals(Types.BRANCH_POINT)) {
            Event pitchfork = Event.of(Types.BRANCH_POINT).with(Types.KIND, Types.PITCHFORK);
            return List.of(
                    coefficient,
                    new Monitor(
                            Types.CUSP,
                            y -> base.analysis().leadingCoefficient(solution(y), pitchfork, Optional.empty()),
                            false));
        }
        if (!condition.type().equals(Types.FOLD)) {
            return List.of(coefficient);
        }
        // Where a fold passes through a solution that persists, that solution's branch points solve its equations too.
        return List.of(coefficient, new Monitor(Types.CUSP, this::drift, true));
    }

    private Measure drift(double[] y) {
        if (atCentre == null) {
            atCentre = Persistence.at(base, centre);
        }
        return new Measure(Persistence.at(base, ofBase(y)).along(atCentre), 0);
    }

    /** A start, mark or end is described as the point of the curve that it is. */
    @Override
    public Event detail(Event event, double[] y) {
        Event point = condition.point(ofCondition(y));
        if (event.isBifurcation()) {
            boolean degenerate = event.type().equals(condition.degenerateType());
            return base.analysis().describe(solution(y), degenerate ? event.withFieldsOf(point) : event);
        }
        Event described = point.number(Types.FREQUENCY).orElse(1) == 0
                ? point
                : base.analysis().describe(solution(y), point);
        return event.withFieldsOf(described);
    }

    @Override
    public List<Limit> limits() {
        return Stream.concat(
                        base.limits().stream().map(limit -> through(limit, this::ofBase)),
                        condition.limits().stream().map(limit -> through(limit, this::ofCondition)))
                .toList();
    }

    private static Limit through(Limit limit, UnaryOperator<double[]> part) {
        return new Limit(limit.events(), y -> limit.margin().applyAsDouble(part.apply(y)), limit.singular());
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        double[] point = ofBase(y);
        EquilibriumProblem moved = base.centredAt(point);
        double[] step = Arrays.copyOfRange(Vectors.plus(point, -1, centre), n, point.length);
        return new CurveProblem(moved, condition.movedTo(ofCondition(y), moved.stateScales(), step));
    }
}
