package org.lagfold.numerics.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;

/**
 * The eigenvalues of a real Hessenberg matrix, by Francis's double-shift QR iteration on the active block alone, in
 * about 7 n^3 operations. EJML's updates the whole matrix, and is several times slower.
 */
final class Hessenberg {
    private static final int SWEEPS_PER_EIGENVALUE = 40;

    private final double[][] h;

    private Hessenberg(double[][] h) {
        this.h = h;
    }

    /** Destroys the matrix, whose entries must be finite and not far above 1. Nothing if the iteration fails. */
    static Optional<List<Complex>> eigenvalues(double[][] matrix) {
        Hessenberg qr = new Hessenberg(matrix);
        List<Complex> values = new ArrayList<>();
        int sweeps = 0;
        for (int last = matrix.length - 1; last >= 0; ) {
            int first = qr.startOfBlock(last);
            if (first >= last - 1) {
                values.addAll(first == last ? List.of(new Complex(matrix[last][last], 0)) : qr.pair(first));
                last = first - 1;
                sweeps = 0;
            } else if (++sweeps > SWEEPS_PER_EIGENVALUE) {
                return Optional.empty();
            } else {
                qr.sweep(first, last, sweeps % 10 == 0);
            }
        }
        return Optional.of(values);
    }

    private int startOfBlock(int last) {
        int i = last;
        while (i > 0 && Math.abs(h[i][i - 1]) > 0x1p-53 * (Math.abs(h[i][i]) + Math.abs(h[i - 1][i - 1])) + 1e-30) {
            i--;
        }
        if (i > 0) {
            h[i][i - 1] = 0;
        }
        return i;
    }

    private List<Complex> pair(int i) {
        double last = h[i + 1][i + 1];
        double half = (h[i][i] - last) / 2;
        double coupling = h[i][i + 1] * h[i + 1][i];
        double discriminant = half * half + coupling;
        double root = Math.sqrt(Math.abs(discriminant));
        if (discriminant < 0) {
            return List.of(new Complex(last + half, root), new Complex(last + half, -root));
        }
        double far = half + Math.copySign(root, half);
        return List.of(new Complex(last + far, 0), new Complex(far == 0 ? last : last - coupling / far, 0));
    }

    /** Chases the bulge that the last block's eigenvalues make as shifts; other shifts break a cycle. */
    private void sweep(int first, int last, boolean exceptional) {
        double a = h[last - 1][last - 1];
        double d = h[last][last];
        double coupling = h[last - 1][last] * h[last][last - 1];
        if (exceptional) {
            double size = Math.abs(h[last][last - 1]) + Math.abs(h[last - 1][last - 2]);
            a = d + 0.8 * size;
            d = a;
            coupling = -0.4 * size * size;
        }
        double top = h[first][first];
        double x = ((top - a) * (top - d) - coupling) / h[first + 1][first] + h[first][first + 1];
        double y = (top - a) + (h[first + 1][first + 1] - d);
        double z = h[first + 2][first + 1];
        for (int k = first; k < last; k++) {
            boolean three = k + 2 <= last;
            if (k > first) {
                x = h[k][k - 1];
                y = h[k + 1][k - 1];
                z = three ? h[k + 2][k - 1] : 0;
            }
            double length = Math.copySign(Math.sqrt(x * x + y * y + z * z), x);
            if (length != 0) {
                if (k > first) {
                    h[k][k - 1] = -length;
                    h[k + 1][k - 1] = 0;
                    h[three ? k + 2 : k + 1][k - 1] = 0;
                }
                double head = x + length;
                reflect(k, first, last, head / length, y / head, z / head);
            }
        }
    }

    /** Applies {@code I - beta v v^T} on both sides, for v = (1, p, q) from position k; q is 0 at the end. */
    private void reflect(int k, int first, int last, double beta, double p, double q) {
        int end = Math.min(k + 2, last);
        double[] one = h[k];
        double[] two = h[k + 1];
        double[] three = h[end];
        for (int j = k; j <= last; j++) {
            double share = beta * (one[j] + p * two[j] + q * three[j]);
            one[j] -= share;
            two[j] -= share * p;
            three[j] -= share * q;
        }
        for (int i = first; i <= Math.min(k + 3, last); i++) {
            double[] row = h[i];
            double share = beta * (row[k] + p * row[k + 1] + q * row[end]);
            row[k] -= share;
            row[k + 1] -= share * p;
            row[end] -= share * q;
        }
    }
}
