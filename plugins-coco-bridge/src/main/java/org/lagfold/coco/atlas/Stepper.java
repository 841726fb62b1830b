package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.numerics.Vectors;

/** Makes the site of a new chart from an old one, and checks that the old one's model foresaw it. */
final class Stepper {
    /** A site nearer to a wall than this share of the radius is moved onto it, so that no slivers are left. */
    private static final double SNAP = 0.35;

    /** The share of the radius by which a wall may miss the plane that stands for it. */
    private static final double WALL_BEND = 0.12;

    /** Curvature that grows this much in one step is a feature that was all but stepped over. */
    private static final double SUDDEN = 6;

    private final Projector projector;
    private final Sizing sizing;
    private final List<Level.Pin> bounds;

    /** A place in a tangent space, and the walls that a site there is to lie on. */
    record Target(double[] u, List<Wall> walls) {
        List<Level> levels() {
            return walls.stream().map(Wall::level).toList();
        }
    }

    /** A new site, and its centre in the old chart's unknowns. */
    record Step(Site site, double[] y) {}

    Stepper(Projector projector, Sizing sizing, List<Level.Pin> bounds) {
        this.projector = projector;
        this.sizing = sizing;
        this.bounds = bounds;
    }

    /** The place itself, or the nearest one on the walls that it is close to or beyond. */
    static Target snapped(double[] u, List<Wall> walls, double radius) {
        Flat flat = Flat.around(u);
        List<Wall> met = new ArrayList<>();
        // Pins come first among walls that coincide, since they are met exactly.
        Comparator<Wall> nearest = Comparator.comparingDouble(
                wall -> wall.distance(u) + (wall.level() instanceof Level.Pin ? 0 : 1e-3 * radius));
        for (Wall wall : walls.stream().filter(Wall::crosses).sorted(nearest).toList()) {
            double margin = wall.linear(flat.point());
            Optional<Flat> next = flat.meet(margin, wall.gradient())
                    .filter(on -> margin < 0 || Flat.distance(on.point(), u) < SNAP * radius);
            if (next.isPresent()) {
                flat = next.get();
                met.add(wall);
            }
        }
        return new Target(flat.point(), met);
    }

    /**
     * Nothing if the step is too long, or leaves the walls. Where the equations are singular on a bound, as when
     * another sheet crosses there, the site lies just inside it.
     */
    Optional<Step> step(Patch from, List<Wall> walls, double radius, Target target) {
        if (!keepsToPlanes(from, radius, target)) {
            return Optional.empty();
        }
        Optional<Step> step = step(from, walls, radius, target, target.levels());
        double gap = Math.min(Level.SINGULAR_GAP, 0.03 * radius);
        for (int k = 0; k < target.walls().size() && step.isEmpty(); k++) {
            Wall wall = target.walls().get(k);
            if (wall.level() instanceof Level.Pin pin) {
                List<Wall> moved = new ArrayList<>(target.walls());
                moved.set(k, Wall.of(pin.inset(from, gap * Vectors.norm(wall.gradient())), from));
                step = step(from, walls, radius, new Target(target.u(), moved), target.levels());
            }
        }
        return step;
    }

    /** Whether the model meets the walls near the target, and crosses them there much as it does at its centre. */
    private static boolean keepsToPlanes(Patch from, double radius, Target target) {
        Projector.Aim aim = Projector.aim(from, target.u(), target.walls());
        return aim.miss() < 1e-9
                && Flat.distance(aim.u(), target.u()) < WALL_BEND * radius
                && target.walls().stream()
                        .allMatch(wall -> Vectors.norm(from.gradient(wall.margin(), aim.u()))
                                > 0.5 * Vectors.norm(wall.gradient()));
    }

    private Optional<Step> step(Patch from, List<Wall> walls, double radius, Target target, List<Level> standsOn) {
        Projector.Aim aim = Projector.aim(from, target.u(), target.walls());

        return projector
                .land(from, aim.u(), target.walls())
                .map(Projector.Landing::y)
                .filter(y -> from.distance(y, from.predict(aim.u())) < 0.4 * sizing.angle() * radius + from.blur())
                .filter(y -> walls.stream().allMatch(wall -> wall.admits(y)))
                .flatMap(y -> Projector.centred(from, y))
                .filter(patch ->
                        from.tilt(patch) < sizing.angle() && patch.curvature() * radius < SUDDEN * sizing.angle())
                .map(patch ->
                        new Step(Site.of(projector.adapted(patch, target.levels()), standsOn, bounds), patch.centre()))
                .filter(step -> step.site().inside());
    }

    /** Whether the manifold stays inside a bound that its tangent space crosses, as it does before a fold. */
    boolean avoids(Patch patch, Wall wall, double radius) {
        if (!(wall.level() instanceof Level.Pin)) {
            return false;
        }
        double[] u = wall.lowest(patch, radius);
        // Where the manifold only touches the bound, the model's error decides its sign.
        return wall.margin().applyAsDouble(patch.predict(u)) > -0.02 * radius
                && projector
                        .land(patch, u, List.of())
                        .filter(landing -> wall.admits(landing.y()))
                        .isPresent();
    }

    /** The site of the first chart: at a solution, or on the walls that are close to it. */
    Optional<Site> first(Patch patch) {
        Site here = Site.of(patch, List.of(), bounds);
        double radius = sizing.radius(patch);
        Target target = snapped(patch.origin(), here.walls(), radius);
        return Optional.of(target)
                .filter(moved -> !here.standsOn().containsAll(moved.levels()))
                .flatMap(moved -> step(patch, here.walls(), radius, moved))
                .map(Step::site)
                .or(() -> Optional.of(here).filter(Site::inside));
    }
}
