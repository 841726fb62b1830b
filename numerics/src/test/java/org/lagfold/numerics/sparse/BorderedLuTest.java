package org.lagfold.numerics.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BorderedLuTest {
    /** The periodic second difference, plus a multiple of the identity. Its eigenvectors are waves. */
    private static BorderedLu.Operator shifted(int n, double shift) {
        double[] scales = new double[n];
        Arrays.fill(scales, 1);
        return new BorderedLu.Operator(
                sink -> {
                    for (int i = 0; i < n; i++) {
                        sink.add(i, i, shift - 2);
                        sink.add(i, (i + 1) % n, 1);
                        sink.add((i + 1) % n, i, 1);
                    }
                },
                n,
                scales);
    }

    @Test
    void theDefectVanishesAtADoubleEigenvalueAndChangesSignThere() {
        int n = 40;
        double critical = 2 - 2 * Math.cos(2 * Math.PI / n);
        BorderedLu lu = new BorderedLu();
        lu.factor(shifted(n, critical), 2);
        BorderedLu.Border border = lu.sharpened(shifted(n, 0).scales());
        lu.factor(shifted(n, critical), border);
        double[] u = lu.vector(0);
        double[] v = lu.vector(1);
        assertEquals(0, Math.hypot(u[n], u[n + 1]), 1e-13);
        for (int i = 0; i < n; i++) {
            assertEquals(2.0 / n, u[i] * u[i] + v[i] * v[i], 1e-12, "an orthonormal pair of waves");
        }
        lu.update(shifted(n, critical + 1e-4), border);
        double[] above = lu.vector(0);
        lu.update(shifted(n, critical - 0.05), border);
        double[] below = lu.vector(0);
        assertEquals(-500 * above[n], below[n], 1e-12);
        assertEquals(-500 * above[n + 1], below[n + 1], 1e-12);
    }

    @Test
    void anUndefinedMatrixHasUndefinedVectors() {
        BorderedLu lu = new BorderedLu();
        lu.factor(shifted(5, Double.NaN), 1);
        assertTrue(Double.isNaN(lu.vector(0)[0]));
        assertEquals(0, lu.orientation());
    }
}
