package org.lagfold.numerics;

import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.Frame;

/**
 * The condition that fixes the angle of a solution in a {@link Frame}: its change is normal to the reference's turning.
 *
 * @param reference one state or several
 */
public record Phase(Frame frame, double[] reference, double[] row) {
    /** Takes the inner product as the weight of each entry. */
    public static Phase at(Frame frame, double[] reference, double[] metric) {
        return new Phase(frame, reference, Vectors.product(frame.turning(reference), metric));
    }

    /** Reads the first entries of y. */
    public double residual(double[] y) {
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += row[i] * (y[i] - reference[i]);
        }
        return sum;
    }

    public void linearize(int equation, MatrixSink jacobian) {
        for (int i = 0; i < row.length; i++) {
            if (row[i] != 0) {
                jacobian.add(equation, i, row[i]);
            }
        }
    }

    /** The states turned so that they meet the condition. */
    public double[] aligned(double[] states) {
        return frame.turned(states, angle(states));
    }

    /** The angle that does so. Each step is the sine of the angle that is left, or nearly. */
    public double angle(double[] states) {
        double size = Vectors.dot(row, frame.turning(reference));
        // Half a turn away the condition holds too, and repels.
        double angle = 1e-3;
        for (int k = 0; k < 60 && size > 0; k++) {
            double[] turned = frame.turned(states, angle);
            double step = residual(turned) / Math.max(size, Math.abs(Vectors.dot(row, frame.turning(turned))));
            angle -= step;
            if (Math.abs(step) < 1e-14) {
                break;
            }
        }
        return angle;
    }
}
