package org.lagfold.simulation.roots;

import java.util.Arrays;
import java.util.List;
import org.lagfold.api.model.MatrixEntry;

/**
 * The variational equation {@code M v' = sum of A_j v(t - tau_j)}, with its coefficients and delays frozen at one time.
 * It is reusable storage, filled row by row. Slot 0 is the present, and slot j lies at delay j.
 */
public final class Linearization {
    final int n;
    final List<MatrixEntry> mass;
    final double[] delays;
    final double[] scales;

    /** Row i has the entries from {@code starts[i]} on, with the ascending columns {@code slot * n + variable}. */
    final int[] starts;

    int[] columns = new int[16];
    double[] values = new double[16];

    /** The diagonal of M, or nothing unless M is diagonal and regular. */
    private final double[] inertia;

    private final double[] symmetric;
    private final double[] skew;
    private int size;

    public Linearization(int variables, int slots, List<MatrixEntry> mass) {
        n = variables;
        this.mass = mass;
        delays = new double[slots];
        scales = new double[n];
        starts = new int[n + 1];
        symmetric = new double[n];
        skew = new double[n];
        double[] diagonal = new double[n];
        mass.forEach(m -> diagonal[m.row()] += m.value());
        boolean regular = mass.stream().allMatch(m -> m.row() == m.column())
                && Arrays.stream(diagonal).allMatch(m -> m != 0);
        inertia = regular ? diagonal : new double[0];
    }

    /** Starts afresh, with the delay of each slot and a typical size of each variable. */
    public void begin(double[] slotDelays, double[] sizes) {
        for (int j = 0; j < delays.length; j++) {
            delays[j] = Math.max(0, slotDelays[j]);
        }
        System.arraycopy(sizes, 0, scales, 0, n);
        size = 0;
    }

    /** Appends an entry to the row under way. One that is not finite, as of a root at 0, is left out. */
    public void add(int column, double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return;
        }
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        columns[size] = column;
        values[size++] = value;
    }

    public void endRow(int row) {
        starts[row + 1] = size;
    }

    public int entries() {
        return size + mass.size();
    }

    /** The shortest delay beyond a length, or infinity. */
    public double delayBeyond(double length) {
        double shortest = Double.POSITIVE_INFINITY;
        for (double delay : delays) {
            shortest = delay > length ? Math.min(shortest, delay) : shortest;
        }
        return shortest;
    }

    /**
     * A bound on the modulus of the roots with a positive real part, or infinity if M is not diagonal and regular. It is
     * Bendixson's rectangle, from Gershgorin's discs of the symmetric and the skew part, so diffusion does not enter it.
     */
    public double growingRadius() {
        if (inertia.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.fill(symmetric, 0);
        Arrays.fill(skew, 0);
        for (int i = 0; i < n; i++) {
            for (int e = starts[i]; e < starts[i + 1]; e++) {
                int j = columns[e] % n;
                double a = values[e] / inertia[i];
                int mirror = columns[e] < n ? Arrays.binarySearch(columns, starts[j], starts[j + 1], i) : -1;
                if (mirror == e) {
                    symmetric[i] += a;
                } else if (mirror >= 0) {
                    symmetric[i] += Math.abs(a + values[mirror] / inertia[j]) / 2;
                    skew[i] += Math.abs(a - values[mirror] / inertia[j]) / 2;
                } else {
                    widen(i, Math.abs(a) / 2);
                    widen(j, Math.abs(a) / 2);
                }
            }
        }
        double right = 0;
        double top = 0;
        for (int i = 0; i < n; i++) {
            right = Math.max(right, symmetric[i]);
            top = Math.max(top, skew[i]);
        }
        return right > 0 ? Math.hypot(right, top) : 0;
    }

    private void widen(int i, double radius) {
        symmetric[i] += radius;
        skew[i] += radius;
    }
}
