package org.lagfold.coco.atlas;

import java.util.stream.DoubleStream;
import org.lagfold.numerics.Vectors;

/**
 * How large charts may be, in scaled units.
 *
 * @param largest the radius where the manifold is flat
 * @param angle how far the tangent space may turn within a radius
 * @param parameter the one that {@code maxStep} bounds the change of, from a chart to its neighbours
 */
record Sizing(double largest, double angle, String parameter, double maxStep) {
    /** The number of charts grows with the power k of their fineness, so higher dimensions begin coarser. */
    static Sizing of(int dimension, double refinement, String parameter, double maxStep) {
        double coarseness = Math.sqrt(dimension - 1) / refinement;
        return new Sizing(
                0.06 * coarseness * Math.sqrt(dimension - 1), Math.min(0.4, 0.22 * coarseness), parameter, maxStep);
    }

    double radius(Patch patch) {
        double speed = Vectors.norm(patch.slopes(patch.index(parameter)));
        return DoubleStream.of(
                        largest, angle / patch.curvature(), patch.problem().longestStep(), maxStep / (2 * speed))
                .min()
                .orElseThrow();
    }

    /** A chart that needs to be smaller than this is given up. */
    double smallest() {
        return 1e-4 * largest;
    }

    /** Charts below this radius may be closing in on a singularity. */
    double small() {
        return largest / 50;
    }
}
