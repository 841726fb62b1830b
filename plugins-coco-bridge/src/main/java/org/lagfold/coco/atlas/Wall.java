package org.lagfold.coco.atlas;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lagfold.numerics.Vectors;

/**
 * A level as one patch sees it.
 *
 * @param atCentre the margin there
 * @param gradient that of the margin by the coordinates, which points inwards
 */
record Wall(Level level, ToDoubleFunction<double[]> margin, double atCentre, double[] gradient) {
    /** With a smaller slope the manifold runs along the level, and does not cross it. */
    private static final double GRAZING = 1e-7;

    static Wall of(Level level, Patch patch) {
        ToDoubleFunction<double[]> margin = level.margin(patch);
        return new Wall(level, margin, margin.applyAsDouble(patch.centre()), patch.gradient(margin, patch.origin()));
    }

    /** The bounds, and after them the limits of the patch's problem. */
    static List<Wall> around(Patch patch, List<Level.Pin> bounds) {
        return Stream.<Level>concat(
                        bounds.stream(), patch.problem().limits().stream().map(Level.Stop::of))
                .distinct()
                .map(level -> of(level, patch))
                .toList();
    }

    boolean crosses() {
        return Vectors.norm(gradient) > GRAZING;
    }

    /** The margin at these coordinates, to first order. */
    double linear(double[] u) {
        return atCentre + Vectors.dot(gradient, u);
    }

    boolean admits(double[] y) {
        return margin.applyAsDouble(y) >= -level.slack();
    }

    boolean holdsCentre() {
        return crosses() && Math.abs(atCentre) <= level.slack() * Vectors.norm(gradient);
    }

    /** Where near the ball a patch's model has the least margin, by steepest descent. */
    double[] lowest(Patch patch, double radius) {
        double[] u = patch.origin();
        double least = atCentre;
        for (double step = radius / 4; step > radius / 500; ) {
            double[] slope = patch.gradient(margin, u);
            double[] next = Vectors.plus(u, -step / Vectors.norm(slope), slope);
            double value = margin.applyAsDouble(patch.predict(next));
            if (value < least && Vectors.norm(next) < 1.5 * radius) {
                u = next;
                least = value;
            } else {
                step /= 2;
            }
        }
        return u;
    }

    /** How far these coordinates are inside, to first order. */
    double distance(double[] u) {
        return linear(u) / Vectors.norm(gradient);
    }
}
