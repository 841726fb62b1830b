package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;

/** Takes predictions onto the manifold: normally to a patch's tangent space, but along any levels that are to hold. */
final class Projector {
    private static final int ITERATIONS = 12;
    private static final int ADAPTATIONS = 12;

    private final Corrector.Solver solver;

    /** A solution, and the corrector's estimate of its error relative to the scales. */
    record Landing(double[] y, double error) {}

    /** Coordinates, and the largest margin that is left there. */
    record Aim(double[] u, double miss) {}

    Projector(Corrector.Solver solver) {
        this.solver = solver;
    }

    /** Where near u the patch's own model meets all the levels, or comes closest, by Gauss-Newton steps. */
    static Aim aim(Patch patch, double[] u, List<Wall> levels) {
        return aim(patch, u, levels, new double[patch.centre().length]);
    }

    private static Aim aim(Patch patch, double[] start, List<Wall> levels, double[] offset) {
        List<ToDoubleFunction<double[]>> margins = levels.stream()
                .<ToDoubleFunction<double[]>>map(wall -> y -> wall.margin().applyAsDouble(Vectors.plus(y, 1, offset)))
                .toList();
        Aim best = new Aim(start, Double.POSITIVE_INFINITY);
        double[] u = start;
        for (int k = 0; k < ITERATIONS && best.miss() > 1e-12; k++) {
            double[] y = patch.predict(u);
            Flat flat = Flat.around(u);
            double miss = 0;
            for (ToDoubleFunction<double[]> margin : margins) {
                double value = margin.applyAsDouble(y);
                double[] gradient = patch.gradient(margin, u);
                miss = Math.max(miss, Math.abs(value));
                flat = flat.meet(value + Vectors.dot(gradient, Vectors.plus(flat.point(), -1, u)), gradient)
                        .orElse(flat);
            }
            if (!(miss < best.miss())) {
                break;
            }
            best = new Aim(u, miss);
            u = flat.point();
        }
        return best;
    }

    /**
     * The solution on the levels near the coordinates that {@link #aim} gave. Pins are equations of the corrector. The
     * problem's limits have no derivatives, so they are met by aiming again with the last correction added.
     */
    Optional<Landing> land(Patch patch, double[] aimed, List<Wall> levels) {
        double[] u = aimed;
        double[] offset = new double[patch.centre().length];
        for (int k = 0; k < ITERATIONS; k++) {
            Optional<Landing> landing = correct(
                    patch, Vectors.plus(patch.predict(u), 1, offset), levels, Corrector.toleranceFor(patch.problem()));
            if (landing.isEmpty()
                    || levels.stream()
                            .allMatch(wall -> Math.abs(wall.margin()
                                            .applyAsDouble(landing.get().y()))
                                    <= wall.level().slack() / 3)) {
                return landing;
            }
            u = patch.coordinates(landing.get().y());
            offset = Vectors.plus(landing.get().y(), -1, patch.predict(u));
            u = aim(patch, u, levels, offset).u();
        }
        return Optional.empty();
    }

    /** The solution on the levels that is nearest to the patch's centre, which need only be close to one. */
    Optional<Landing> settle(Patch patch, List<Level> levels) {
        return land(
                patch,
                patch.origin(),
                levels.stream().map(level -> Wall.of(level, patch)).toList());
    }

    /** The patch on a mesh that suits its centre, as far as the centre can be found on it. */
    Patch adapted(Patch first, List<Level> levels) {
        Patch patch = first;
        for (int k = 0; k < ADAPTATIONS; k++) {
            double[] y = patch.centre();
            Optional<Patch> next = patch.problem()
                    .adapted(List.of(y))
                    .flatMap(transfer ->
                            Patch.at(transfer.problem(), transfer.map().apply(y)))
                    .flatMap(moved -> settle(moved, levels).flatMap(landing -> centred(moved, landing.y())));
            if (next.isEmpty()) {
                break;
            }
            patch = next.get();
        }
        return patch;
    }

    /** The patch at another solution of a patch's problem, with that as the reference. */
    static Optional<Patch> centred(Patch from, double[] y) {
        return Patch.at(from.problem().centredAt(y), y);
    }

    /**
     * Whether a solution lies on the patch's own sheet: whether the corrector goes there from the prediction with the
     * same coordinates. So sheets are told apart however close they are, provided the prediction is closer still.
     */
    boolean onSheet(Patch patch, double[] y) {
        double[] u = patch.coordinates(y);
        double[] predicted = patch.predict(u);
        double gap = patch.distance(y, predicted);
        if (gap <= patch.blur()) {
            return true;
        }
        return gap < 0.5 * Vectors.norm(u)
                && correct(patch, predicted, List.of(), Math.max(0.02 * gap, Corrector.toleranceFor(patch.problem())))
                        .filter(own -> patch.distance(own.y(), y) <= 0.3 * gap + patch.blur())
                        .isPresent();
    }

    private Optional<Landing> correct(Patch patch, double[] predicted, List<Wall> levels, double tolerance) {
        List<Level.Pin> pins = levels.stream()
                .map(Wall::level)
                .filter(Level.Pin.class::isInstance)
                .map(Level.Pin.class::cast)
                .toList();
        double[] start = pinned(patch, predicted, pins);
        List<double[]> rows = new ArrayList<>();
        Flat free = Flat.around(patch.origin());
        for (Level.Pin pin : pins) {
            int k = patch.index(pin.name());
            Optional<Flat> narrower = free.meet(0, patch.slopes(k));
            if (narrower.isEmpty()) {
                return Optional.empty();
            }
            free = narrower.get();
            rows.add(Vectors.unit(start.length, k));
        }
        free.directions().forEach(direction -> rows.add(patch.row(direction)));
        Equations square = Bordered.by(rows, patch.problem(), start);
        // The corrector measures an unknown against its value where that exceeds the scale.
        double offset = Math.max(1, Vectors.scaledMax(start, square.scales()));
        return solver.solve(new Corrector.Request(
                        square, start, Corrector.Guess.CLOSE, Math.max(1e-14, tolerance / offset)))
                .map(correction -> new Landing(pinned(patch, correction.y(), pins), correction.error()));
    }

    private static double[] pinned(Patch patch, double[] y, List<Level.Pin> pins) {
        double[] exact = y.clone();
        pins.forEach(pin -> exact[patch.index(pin.name())] = pin.value());
        return exact;
    }
}
