package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import org.lagfold.api.continuation.MatrixSink;

/**
 * The order of the unknowns on a curve. They are the orbit's, with one more before the free parameters on some curves:
 * the rotation number, or the dummy that unfolds a branch point.
 *
 * @param size the number of the orbit's unknowns before the free parameters
 * @param own the number of further ones, 0 or 1
 * @param free the number of free parameters
 */
record CurveUnknowns(int size, int own, int free) {
    double[] join(double[] ofOrbit, double ofRotation) {
        int first = ofOrbit.length - free;
        double[] y = Arrays.copyOf(ofOrbit, ofOrbit.length + own);
        System.arraycopy(ofOrbit, first, y, first + own, free);
        Arrays.fill(y, first, first + own, ofRotation);
        return y;
    }

    double[] ofOrbit(double[] y) {
        double[] orbit = Arrays.copyOf(y, y.length - own);
        System.arraycopy(y, size + own, orbit, size, orbit.length - size);
        return orbit;
    }

    /** A sink for the orbit's Jacobian, which moves each entry to its column in the curve's. */
    MatrixSink ofOrbit(MatrixSink jacobian) {
        if (own == 0) {
            return jacobian;
        }
        return new MatrixSink() {
            @Override
            public void add(int row, int column, double value) {
                jacobian.add(row, column < size ? column : column + own, value);
            }

            @Override
            public void inTimeOrder(int[] stages) {
                jacobian.inTimeOrder(stages);
            }
        };
    }
}
