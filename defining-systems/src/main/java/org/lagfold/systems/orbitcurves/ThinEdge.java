package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.orbits.Collapse;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * Stands in for a fold on the edge of a tongue that is thinner than the mesh can tell. Such a fold has no definite
 * phase on the torus, so the phase is held instead. That curve lies inside the tongue, and the width is its error.
 */
final class ThinEdge implements OrbitCondition {
    /** It is given up at this many times the width that is thin. */
    private static final double TOO_WIDE = 1e3;

    /** By how much the width may grow in a step, beyond what is thin. */
    private static final double GROWTH = 30;

    private final OrbitFoldCondition fold;
    private final OrbitSurface surface;
    private final Modulation modulation;
    private final double[] row;

    ThinEdge(OrbitFoldCondition fold, Modulation modulation) {
        this.fold = fold;
        this.modulation = modulation;
        surface = fold.surface();
        row = modulation.phaseRow();
    }

    @Override
    public OrbitSurface surface() {
        return surface;
    }

    @Override
    public double[] residual(double[] point, double rotation) {
        return new double[] {Vectors.dot(row, Vectors.plus(point, -1, surface.centre()))};
    }

    @Override
    public List<double[]> slopes(double[] point, double rotation) {
        return surface.tangents(point).stream()
                .map(tangent -> new double[] {Vectors.dot(row, tangent)})
                .toList();
    }

    @Override
    public List<PeriodicFunction> modes(double[] point, double rotation) {
        return fold.modes(point, rotation);
    }

    @Override
    public OrbitCondition on(OrbitSurface next, double rotation) {
        OrbitFoldCondition moved = fold.on(next, rotation);
        return moved.held().orElse(moved);
    }

    @Override
    public Optional<OrbitCondition> recast(double rotation) {
        return fold.thickness(surface.central()) > 1
                ? new TongueEdge(surface, modulation).find(fold.side()).map(edge -> fold.on(edge, rotation))
                : Optional.empty();
    }

    @Override
    public Optional<Collapse> collapse() {
        return fold.collapse();
    }

    /** The width grows like the modulation to the power q - 2, or 2q - 2 with a symmetry. */
    @Override
    public double longestStep() {
        double room = GROWTH / Math.min(1, fold.thickness(surface.central()));
        return modulation.radius(surface.centre())
                * (Math.pow(room, 0.5 / (modulation.ratio().q() - 1)) - 1);
    }

    private boolean atTip(double[] point) {
        return modulation.radius(point) < 0.02 * modulation.radius(surface.centre());
    }

    @Override
    public List<ZeroProblem.Limit> limits() {
        Event lost = Event.end(EndReason.NO_CONVERGENCE)
                .with(Event.NOTE, "the edge of the tongue was not found as it widened");
        return List.of(
                new ZeroProblem.Limit(lost, point -> atTip(point) ? 1 : TOO_WIDE - fold.thickness(point), false));
    }

    @Override
    public Event detail(Event event, double[] point) {
        Event sided = fold.detail(event, point);
        if (atTip(point)) {
            return sided;
        }
        OrbitProblem orbits = surface.orbits();
        double widest = Arrays.stream(orbits.scales(), orbits.equations(), orbits.unknowns())
                .max()
                .orElseThrow();
        double width = fold.thickness(point) * fold.thin() * widest;
        String note =
                "The tongue is too thin here to tell its edges apart. The orbit lies inside it, and the error includes its width.";
        return sided.withError(event.error() + (Double.isNaN(width) ? Double.POSITIVE_INFINITY : width))
                .withFieldsOf(event.with(Event.NOTE, note));
    }
}
