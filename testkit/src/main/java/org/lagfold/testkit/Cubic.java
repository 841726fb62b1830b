package org.lagfold.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.MatrixEntry;

/**
 * The equations {@code A (u + u^3) = 0} in {@code u = y / units - 1}, with A sparse, and rows and units of any size.
 */
record Cubic(double[] scales, List<MatrixEntry> matrix) implements Equations {
    static Cubic random(Random random) {
        int n = 1 + random.nextInt(40);
        List<MatrixEntry> matrix = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            double size = Math.exp(random.nextDouble(-20, 20));
            matrix.add(new MatrixEntry(i, i, 3 * size));
            matrix.add(new MatrixEntry(i, random.nextInt(n), size * random.nextDouble(-2, 2)));
        }
        return new Cubic(random.doubles(n, -20, 20).map(Math::exp).toArray(), matrix);
    }

    double error(double[] y) {
        return Algebra.largest(scales.length, i -> y[i] / scales[i] - 1);
    }

    @Override
    public int equations() {
        return scales.length;
    }

    @Override
    public void residual(double[] y, double[] g) {
        Arrays.fill(g, 0);
        for (MatrixEntry a : matrix) {
            double u = y[a.column()] / scales[a.column()] - 1;
            g[a.row()] += a.value() * (u + u * u * u);
        }
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        residual(y, g);
        for (MatrixEntry a : matrix) {
            double u = y[a.column()] / scales[a.column()] - 1;
            jacobian.add(a.row(), a.column(), a.value() * (1 + 3 * u * u) / scales[a.column()]);
        }
    }
}
