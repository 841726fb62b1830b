package org.lagfold.systems.orbitcurves;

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
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * The minimally extended condition for a fold of orbits: the {@link ParameterProjection} is singular. It needs no factorization but
 * the orbit's own, and no multiplier, so it holds also where those cannot be computed. Where it is the edge of a tongue
 * that gets too thin for it, it gives way to a {@link ThinEdge}.
 */
final class OrbitFoldCondition implements OrbitCondition {
    /** A tongue is thin below this many tolerances, in the parameters' scales. */
    private static final double THIN = 10;

    /** A slope this small is rounding; without a floor, a corrector would chase it along a flat fold. */
    private static final double FLAT = 1e-11;

    /** Below this steepness, rounding leaves the fold's place on the surface too uncertain. */
    private static final double FLATTEST = 3e-9;

    private final OrbitSurface surface;
    private final Optional<TongueEdge.Side> side;
    private final Optional<Modulation> modulation;
    private final RecentValues<ParameterProjection> shadows;

    /** Takes the side of a tongue that the curve keeps to, if it has one. */
    OrbitFoldCondition(OrbitSurface surface, Optional<TongueEdge.Side> side) {
        this.surface = surface;
        this.side = side;
        shadows = new RecentValues<>(point -> new ParameterProjection(surface, point));
        modulation = Modulation.of(surface.orbits());
    }

    @Override
    public OrbitSurface surface() {
        return surface;
    }

    Optional<TongueEdge.Side> side() {
        return side;
    }

    private ParameterProjection central() {
        return shadows.at(surface.central());
    }

    @Override
    public double[] residual(double[] point, double rotation) {
        ParameterProjection shadow = shadows.at(point);
        return new double[] {
            Math.abs(shadow.slope()) < Math.min(FLAT, 1e-5 * central().steepness()) ? 0 : shadow.determinant()
        };
    }

    @Override
    public List<double[]> slopes(double[] point, double rotation) {
        return DoubleStream.of(shadows.at(point).gradient())
                .mapToObj(slope -> new double[] {slope})
                .toList();
    }

    @Override
    public List<PeriodicFunction> modes(double[] point, double rotation) {
        return List.of(surface.orbits().loop(shadows.at(point).eigenfunction()));
    }

    @Override
    public OrbitFoldCondition on(OrbitSurface next, double rotation) {
        return new OrbitFoldCondition(next, side);
    }

    /** The width below which a tongue is thin. */
    double thin() {
        return THIN * Math.max(surface.orbits().accuracy(), 10 * surface.noise());
    }

    /** That of the tongue at a point, in units of what is thin; infinite outside a tongue. */
    double thickness(double[] point) {
        return modulation
                .map(known -> known.width(shadows.at(point), point) / thin())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The same curve with its phase held, if the orbits have one. */
    Optional<OrbitCondition> held() {
        return modulation.map(known -> new ThinEdge(this, known));
    }

    @Override
    public Optional<OrbitCondition> recast(double rotation) {
        // At a cusp the estimate vanishes too, but the width does not.
        return thickness(surface.central()) < 0.3 && new TongueEdge(surface, modulation.orElseThrow()).width() < thin()
                ? held()
                : Optional.empty();
    }

    @Override
    public Optional<Collapse> collapse() {
        return modulation.map(Modulation::collapse).or(OrbitCondition.super::collapse);
    }

    @Override
    public List<ZeroProblem.Limit> limits() {
        OrbitProblem orbits = surface.orbits();
        // Tongues, doubled orbits and small ones get flat too, but end in ways of their own.
        if (collapse().filter(known -> known.runs() > 0).isPresent() || orbits.amplitude() < 0.05) {
            return List.of();
        }
        Event flat = Event.end(EndReason.BIFURCATION)
                .with(
                        Event.NOTE,
                        "The branches of orbits have become so flat that rounding hides their fold,"
                                + " as near a connecting orbit or in a canard. The curve may go on along that.");
        return List.of(new ZeroProblem.Limit(
                flat,
                point -> Math.log(shadows.at(point).steepness()
                        / Math.min(FLATTEST, 0.9 * central().steepness())),
                false));
    }

    @Override
    public Event detail(Event event, double[] point) {
        return side.map(known -> event.with(TongueEdge.SIDE, known.key())).orElse(event);
    }

    @Override
    public Optional<Function<double[], Measure>> cusp() {
        return Optional.of(point -> {
            ParameterProjection shadow = shadows.at(point);
            double curvature =
                    Math.signum(Vectors.dot(shadow.upright(), central().upright())) * shadow.curvature();
            // Where the whole neighbourhood is flat, as in a thin tongue, the curvature's sign is the mesh's.
            return new Measure(shadow.steepness() > Math.min(1e-4, 100 * thin()) ? curvature : Double.NaN, 100 * FLAT);
        });
    }
}
