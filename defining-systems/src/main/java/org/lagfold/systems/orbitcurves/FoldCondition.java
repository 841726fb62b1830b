package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.orbits.Collapse;
import org.lagfold.systems.orbits.Loop;
import org.lagfold.systems.orbits.OrbitProblem;

/**
 * The minimally extended condition for a fold of orbits: the {@link Shadow} is singular. It needs no factorization but
 * the orbit's own, and no multiplier, so it holds also where those cannot be computed.
 *
 * <p>Where the fold is the edge of a resonance tongue that is thinner than the mesh can tell, it has no definite phase
 * on the torus. There the condition holds the phase instead. That curve lies inside the tongue, so the width is its error.
 */
final class FoldCondition implements Condition {
    /** A tongue is thin below this many tolerances, in widths of the parameters' ranges. */
    private static final double THIN = 10;

    /** A slope this small is rounding; without a floor, a corrector would chase it along a flat fold. */
    private static final double FLAT = 1e-11;

    /** Below this steepness, rounding leaves the fold's place on the surface too uncertain. */
    private static final double FLATTEST = 3e-9;

    /** A held phase is given up at this many times the width that is thin. */
    private static final double TOO_WIDE = 1e3;

    private final Surface surface;
    private final Optional<Edge.Side> side;
    private final Optional<Modulation> modulation;
    private final Optional<double[]> phase;
    private final Recent<Shadow> shadows;

    /** Takes the side of a tongue that the curve keeps to, if it has one. */
    FoldCondition(Surface surface, Optional<Edge.Side> side, boolean thin) {
        this.surface = surface;
        this.side = side;
        shadows = new Recent<>(point -> new Shadow(surface, point));
        modulation = Modulation.of(surface.orbits());
        phase = modulation.filter(known -> thin).map(Modulation::phaseRow);
    }

    /** In whichever form suits an edge of a tongue. */
    static FoldCondition onEdge(Surface surface, Edge.Side side) {
        FoldCondition fold = new FoldCondition(surface, Optional.of(side), false);
        return fold.centralThickness() < 1 ? new FoldCondition(surface, Optional.of(side), true) : fold;
    }

    boolean isThin() {
        return phase.isPresent();
    }

    @Override
    public Surface surface() {
        return surface;
    }

    private Shadow shadow(double[] point) {
        return shadows.at(point);
    }

    private Shadow central() {
        return shadow(surface.project(surface.centre()).orElse(surface.centre()));
    }

    @Override
    public double[] residual(double[] point, double rotation) {
        return new double[] {
            phase.map(row -> Vectors.dot(row, Vectors.plus(point, -1, surface.centre())))
                    .orElseGet(() -> Math.abs(shadow(point).slope()) < floor()
                            ? 0
                            : shadow(point).determinant())
        };
    }

    @Override
    public List<double[]> slopes(double[] point, double rotation) {
        return phase.map(row -> surface.tangents(point).stream().mapToDouble(tangent -> Vectors.dot(row, tangent)))
                .orElseGet(() -> DoubleStream.of(shadow(point).gradient()))
                .mapToObj(slope -> new double[] {slope})
                .toList();
    }

    @Override
    public List<Loop> modes(double[] point, double rotation) {
        return List.of(surface.orbits().loop(shadow(point).eigenfunction()));
    }

    @Override
    public Condition on(Surface next, double rotation) {
        return new FoldCondition(next, side, phase.isPresent());
    }

    /** That of the tongue at the centre, in units of what is thin; infinite outside a tongue. */
    private double centralThickness() {
        return modulation
                .map(known -> known.width(central(), surface.centre()) / thin())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double thin() {
        return THIN * Math.max(surface.orbits().accuracy(), 10 * surface.noise());
    }

    @Override
    public Optional<Condition> recast(double rotation) {
        if (phase.isPresent()) {
            return centralThickness() > 1
                    ? new Edge(surface, modulation.orElseThrow())
                            .find(side)
                            .map(edge -> new FoldCondition(edge, side, false))
                    : Optional.empty();
        }
        // At a cusp the estimate vanishes too, but the width does not.
        return centralThickness() < 0.3 && new Edge(surface, modulation.orElseThrow()).width() < thin()
                ? Optional.of(new FoldCondition(surface, side, true))
                : Optional.empty();
    }

    @Override
    public Optional<Collapse> collapse() {
        return modulation.map(Modulation::collapse).or(Condition.super::collapse);
    }

    /** The width grows like the modulation to the power q - 2, or 2q - 2 with a symmetry. */
    @Override
    public double longestStep() {
        return modulation
                .filter(known -> phase.isPresent())
                .map(known -> known.radius(surface.centre())
                        * (Math.pow(
                                        30 / Math.min(1, centralThickness()),
                                        0.5 / (known.ratio().q() - 1))
                                - 1))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Tongues and small orbits are flat too, but end in ways of their own. */
    private boolean mayFlatten() {
        OrbitProblem orbits = surface.orbits();
        return modulation.isEmpty()
                && orbits.reference().withoutMean().norm(orbits.stateScales()) > 0.05
                && Condition.super.collapse().filter(known -> known.runs() > 0).isEmpty();
    }

    private double floor() {
        return Math.min(FLAT, 1e-5 * central().steepness());
    }

    private boolean atTip(double[] point) {
        return modulation.orElseThrow().radius(point)
                < 0.02 * modulation.orElseThrow().radius(surface.centre());
    }

    private double width(double[] point) {
        return modulation.orElseThrow().width(shadow(point), point);
    }

    @Override
    public List<ZeroProblem.Limit> limits() {
        Event lost = Event.end(EndReason.NO_CONVERGENCE)
                .with(Event.NOTE, "the edge of the tongue was not found as it widened");
        Event flat = Event.end(EndReason.BIFURCATION)
                .with(
                        Event.NOTE,
                        "The branches of orbits have become so flat that rounding hides their fold,"
                                + " as near a connecting orbit or in a canard. The curve may go on along that.");
        return phase.isEmpty()
                ? List.of(new ZeroProblem.Limit(
                        flat,
                        point -> mayFlatten()
                                ? Math.log(shadow(point).steepness()
                                        / Math.min(FLATTEST, 0.9 * central().steepness()))
                                : 1,
                        false))
                : List.of(new ZeroProblem.Limit(
                        lost, point -> atTip(point) ? 1 : TOO_WIDE * thin() - width(point), false));
    }

    @Override
    public Event detail(Event event, double[] point) {
        Event sided = side.map(known -> event.with(Edge.SIDE, known.key())).orElse(event);
        if (phase.isEmpty() || atTip(point)) {
            return sided;
        }
        OrbitProblem orbits = surface.orbits();
        double widest = Arrays.stream(orbits.scales(), orbits.equations(), orbits.unknowns())
                .max()
                .orElseThrow();
        double width = width(point) * widest;
        return sided.withError(event.error() + (Double.isNaN(width) ? Double.POSITIVE_INFINITY : width))
                .withFieldsOf(
                        event.with(
                                Event.NOTE,
                                "The tongue is too thin here to tell its edges apart. The orbit lies inside it, and the error includes its width."));
    }

    @Override
    public Optional<Function<double[], Measure>> cusp() {
        return phase.isPresent()
                ? Optional.empty()
                : Optional.of(point -> {
                    double[] before = central().upright();
                    Shadow shadow = shadow(point);
                    // Where the whole neighbourhood is flat, as in a thin tongue, the curvature's sign is the mesh's.
                    boolean clear = shadow.steepness() > Math.min(1e-4, 100 * thin());
                    return new Measure(
                            clear
                                    ? Math.signum(Vectors.dot(shadow.upright(), before)) * shadow.curvature()
                                    : Double.NaN,
                            100 * FLAT);
                });
    }
}
