package org.lagfold.systems.connections;

import org.lagfold.numerics.Vectors;

/** Shifts a connection in time so that it lies nearest to another. */
final class Alignment {
    private static final int ITERATIONS = 20;

    private Alignment() {}

    /** The shifted path on the reference's mesh. If the two are alike, it meets the reference's phase condition. */
    static Path of(Path path, Path reference, ConnectionScales yardstick) {
        Path velocity = reference.derivative();
        double[] phaseRow = yardstick.overlapRow(velocity);
        double slope = Vectors.dot(phaseRow, velocity.values());
        double shift = centre(path, yardstick) - centre(reference, yardstick);
        for (int k = 0; k < ITERATIONS; k++) {
            double[] difference = Vectors.plus(shifted(path, shift, reference).values(), -1, reference.values());
            shift -= Vectors.dot(phaseRow, difference) / slope;
        }
        return shifted(path, shift, reference);
    }

    private static double centre(Path path, ConnectionScales yardstick) {
        return path.duration() * Vectors.dot(yardstick.lengthShares(path), path.nodes());
    }

    private static Path shifted(Path path, double shift, Path reference) {
        return Path.sampled(reference.mesh(), reference.duration(), t -> path.at(t + shift));
    }
}
