package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.model.Frame;
import org.lagfold.api.model.Model;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Vectors;

/**
 * The whole turns that a modulated wave makes in its frame during one period. The frame's speed is only defined up to
 * those, so a branch can end on a rotating wave that looks like the circle {@code x(s) = exp(A angle s) x(0)}. With the
 * turns taken out, it is the constant that it is in its own frame.
 *
 * @param angle such that {@code exp(A angle)} leaves the orbit as it is; 0 without a frame
 */
record Winding(Optional<Frame> frame, double angle) {
    static final Winding NONE = new Winding(Optional.empty(), 0);

    /** A turn is whole if it moves the orbit by less than this, which is far above rounding. */
    private static final double CLOSED = 1e-9;

    /** The whole turns nearest to the orbit's mean rotation, if it is more nearly constant without them. */
    static Winding of(Model model, PeriodicFunction orbit, double[] scales) {
        return model.frame()
                .map(frame -> nearest(frame, orbit, scales))
                .filter(turns -> turns.removedFrom(orbit).withoutMean().norm(scales)
                        < orbit.withoutMean().norm(scales))
                .orElse(NONE);
    }

    private static Winding nearest(Frame frame, PeriodicFunction orbit, double[] scales) {
        double[] values = Arrays.copyOf(orbit.values(), orbit.size());
        Phase phase = orbit.phase(frame, scales);
        double mean =
                Vectors.dot(phase.row(), orbit.derivative().values()) / Vectors.dot(phase.row(), frame.turning(values));
        if (!Double.isFinite(mean)) {
            return NONE;
        }
        double angle = mean + phase.angle(frame.turned(values, mean));
        PeriodicFunction gap =
                new PeriodicFunction(orbit.mesh(), orbit.n(), Vectors.plus(frame.turned(values, angle), -1, values));
        PeriodicFunction swept =
                new PeriodicFunction(orbit.mesh(), orbit.n(), Vectors.times(angle, frame.turning(values)));
        return gap.norm(scales) < CLOSED * swept.norm(scales) ? new Winding(Optional.of(frame), angle) : NONE;
    }

    /** The function {@code exp(-A angle s) x(s)}. */
    PeriodicFunction removedFrom(PeriodicFunction loop) {
        if (frame.isEmpty()) {
            return loop;
        }
        int n = loop.n();
        double[] values = new double[loop.size()];
        for (int i = 0; i < loop.mesh().nodes(); i++) {
            double[] state = Arrays.copyOfRange(loop.values(), i * n, (i + 1) * n);
            System.arraycopy(frame.get().turned(state, -angle * loop.mesh().node(i)), 0, values, i * n, n);
        }
        return new PeriodicFunction(loop.mesh(), n, values);
    }

    PeriodicFunction addedTo(PeriodicFunction loop) {
        return new Winding(frame, -angle).removedFrom(loop);
    }

    /** The row that gives on a function what this one gives on that function without the turns. */
    double[] pulledBack(double[] row, PeriodicMesh mesh) {
        if (frame.isEmpty()) {
            return row;
        }
        int n = row.length / mesh.nodes();
        double[] pulled = new double[row.length];
        for (int i = 0; i < mesh.nodes(); i++) {
            double[] own = Arrays.copyOfRange(row, i * n, (i + 1) * n);
            for (int c = 0; c < n; c++) {
                pulled[i * n + c] = Vectors.dot(own, frame.get().turned(Vectors.unit(n, c), -angle * mesh.node(i)));
            }
        }
        return pulled;
    }

    /** The parameters with the speed of the frame in which the orbit makes no turns. */
    NamedValues removedFrom(NamedValues parameters, double period) {
        return frame.map(Frame::speed)
                .map(speed -> parameters.with(speed, parameters.get(speed) + angle / period))
                .orElse(parameters);
    }
}
