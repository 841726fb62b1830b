package org.lagfold.symmetry;

import java.util.List;
import org.lagfold.api.model.Frame;
import org.lagfold.api.model.MatrixEntry;

/** A {@link Rotation} as the frame of a {@link CoRotating} model. */
record Turning(Rotation rotation, double rate) implements Frame {
    @Override
    public String speed() {
        return CoRotating.SPEED;
    }

    @Override
    public List<MatrixEntry> generator() {
        return rotation.generator().entries();
    }

    @Override
    public double[] turning(double[] states) {
        return rotation.generator().times(states);
    }

    @Override
    public double[] turned(double[] states, double angle) {
        return rotation.turned(states, angle);
    }
}
