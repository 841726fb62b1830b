package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.numerics.Vectors;

/** A connection before its segment begins: {@code x(t) = saddle + X exp(S t) a}, in the linear unstable subspace. */
final class UnstableTail {
    private final ConnectionUnknowns layout;
    private final double[] saddle;
    private final InvariantPair pair;
    private final double[] amplitudes;

    UnstableTail(ConnectionUnknowns layout, double[] y) {
        this.layout = layout;
        saddle = layout.state(y, layout.saddle());
        pair = layout.pair(y, layout.leaving());
        amplitudes = Arrays.copyOfRange(y, layout.amplitudes(), layout.parameters());
    }

    Moment at(double t) {
        return new Moment(t);
    }

    /** The state at one time, and its derivatives. */
    final class Moment {
        private final double t;
        private final double[][] flow;
        private final double[] coordinates;
        private double @Nullable [][][] byGenerator;

        private Moment(double t) {
            this.t = t;
            flow = Matrices.exponential(pair.generator(), t);
            coordinates = Matrices.times(flow, amplitudes);
        }

        double value(int variable) {
            return saddle[variable] + Vectors.dot(pair.basis()[variable], coordinates);
        }

        double rate(int variable) {
            return Vectors.dot(pair.basis()[variable], Matrices.times(pair.generator(), coordinates));
        }

        /** Adds a multiple of a variable's derivatives in the unknowns to a row. */
        void spread(MatrixSink jacobian, int row, int variable, double factor) {
            int k = layout.index();
            double[][] weights = {Vectors.times(factor, pair.basis()[variable])};
            double[] byAmplitude = Matrices.times(weights, flow)[0];
            if (byGenerator == null) {
                byGenerator =
                        IntStream.range(0, k).mapToObj(this::byGeneratorRow).toArray(double[][][]::new);
            }
            jacobian.add(row, layout.saddle() + variable, factor);
            for (int l = 0; l < k; l++) {
                jacobian.add(row, layout.leaving() + variable * k + l, factor * coordinates[l]);
                jacobian.add(row, layout.amplitudes() + l, byAmplitude[l]);
                double[] byEntry = Matrices.times(weights, byGenerator[l])[0];
                for (int m = 0; m < k; m++) {
                    jacobian.add(row, layout.leaving() + (layout.n() + l) * k + m, byEntry[m]);
                }
            }
        }

        /**
         * The derivatives of the coordinates in row l of S. They are the integral of
         * {@code exp(S (t - s)) e_l a^T exp(S^T s)}, which is the corner of a block triangular matrix's exponential.
         */
        private double[][] byGeneratorRow(int l) {
            int k = layout.index();
            double[][] block = new double[2 * k][2 * k];
            for (int i = 0; i < k; i++) {
                for (int j = 0; j < k; j++) {
                    block[i][j] = pair.generator()[i][j];
                    block[k + j][k + i] = pair.generator()[i][j];
                }
            }
            System.arraycopy(amplitudes, 0, block[l], k, k);
            return Arrays.stream(Matrices.exponential(block, t), 0, k)
                    .map(row -> Arrays.copyOfRange(row, k, 2 * k))
                    .toArray(double[][]::new);
        }
    }
}
