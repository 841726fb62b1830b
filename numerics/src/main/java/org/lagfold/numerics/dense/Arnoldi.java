package org.lagfold.numerics.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;

/**
 * Arnoldi's iteration for the eigenvalues of largest modulus of a real operator, after a known invariant subspace has
 * been projected out. It does not restart: for a compact operator a few dozen steps suffice. With m steps it costs m
 * applications and O(m^2 n) more. One run sees a multiple eigenvalue once; lock what it found and run again for the
 * rest.
 */
public final class Arnoldi {
    /**
     * An approximate eigenvalue.
     *
     * @param residual the norm of {@code A x - value x} for its vector x of length 1
     * @param coordinates those of x in the Krylov basis
     */
    public record Ritz(Complex value, double residual, Complex[] coordinates) {}

    private final UnaryOperator<double[]> operator;
    private final List<double[]> locked;
    private final List<double[]> basis = new ArrayList<>();
    /** The columns of the Hessenberg matrix. */
    private final List<double[]> columns = new ArrayList<>();

    private boolean exhausted;

    /**
     * Prepares a run.
     *
     * @param locked an orthonormal basis of the invariant subspace to leave out
     */
    public Arnoldi(UnaryOperator<double[]> operator, double[] start, List<double[]> locked) {
        this.operator = operator;
        this.locked = List.copyOf(locked);
        List<double[]> all = new ArrayList<>(locked);
        exhausted = !lock(start, all);
        basis.addAll(all.subList(locked.size(), all.size()));
    }

    /** Appends the part of x that is orthogonal to an orthonormal list, unless there is next to none. */
    public static boolean lock(double[] x, List<double[]> orthonormal) {
        double[] rest = Vectors.across(Vectors.across(x, orthonormal), orthonormal);
        double length = Vectors.norm(rest);
        return length > 1e-10 * Vectors.norm(x) && orthonormal.add(Vectors.times(1 / length, rest));
    }

    /** Removes from x its parts along an orthonormal list, and returns their sizes and a zero. */
    public static double[] project(double[] x, List<double[]> orthonormal) {
        double[] removed = new double[orthonormal.size() + 1];
        for (int i = 0; i < orthonormal.size(); i++) {
            removed[i] = Vectors.dot(orthonormal.get(i), x);
            Vectors.add(x, -removed[i], orthonormal.get(i));
        }
        return removed;
    }

    /** Goes on until there are this many steps, or the Krylov space is invariant. */
    public void extendTo(int steps) {
        while (!exhausted && columns.size() < steps) {
            double[] next = operator.apply(basis.get(columns.size()));
            double before = Vectors.norm(next);
            double[] column = new double[basis.size() + 1];
            double after = before;
            // A second pass removes what rounding left, where the first has cancelled much.
            for (int pass = 0; pass < 2 && !(pass == 1 && after > 0.3 * before); pass++) {
                project(next, locked);
                Vectors.add(column, 1, project(next, basis));
                after = Vectors.norm(next);
            }
            exhausted = !(after > 1e-15 * before) || basis.size() + locked.size() == next.length;
            column[basis.size()] = exhausted ? 0 : after;
            columns.add(column);
            if (!exhausted) {
                basis.add(Vectors.times(1 / after, next));
            }
        }
    }

    /** Whether the Krylov space is invariant, so that every Ritz value is an eigenvalue. */
    public boolean exhausted() {
        return exhausted;
    }

    /** The Ritz values by falling modulus, or nothing if they cannot be computed. */
    public Optional<List<Complex>> values() {
        int m = columns.size();
        if (m == 0) {
            return Optional.of(List.of());
        }
        double[][] hessenberg = new double[m][m];
        for (int j = 0; j < m; j++) {
            for (int i = 0; i < Math.min(m, j + 2); i++) {
                hessenberg[i][j] = columns.get(j)[i];
            }
        }
        return Dense.ofHessenberg(hessenberg)
                .map(values -> values.stream()
                        .sorted(Comparator.comparingDouble(z -> -z.abs()))
                        .toList());
    }

    /** Completes one of the {@link #values}, in O(m^2) operations. */
    public Ritz pair(Complex value) {
        int m = columns.size();
        ComplexMatrix shifted = new ComplexMatrix(m);
        for (int j = 0; j < m; j++) {
            shifted.add(j, j, -1, value);
            for (int i = 0; i < Math.min(m, j + 2); i++) {
                shifted.add(i, j, columns.get(j)[i], Complex.ONE);
            }
        }
        Complex[] coordinates = new ComplexLu(shifted).nullVector();
        return new Ritz(value, columns.get(m - 1)[m] * coordinates[m - 1].abs(), coordinates);
    }

    /** The real part of a Ritz vector and, unless the value is real, the imaginary part. */
    public List<double[]> vectors(Ritz ritz) {
        double[] re = new double[basis.get(0).length];
        double[] im = new double[re.length];
        for (int j = 0; j < ritz.coordinates().length; j++) {
            Vectors.add(re, ritz.coordinates()[j].re(), basis.get(j));
            Vectors.add(im, ritz.coordinates()[j].im(), basis.get(j));
        }
        return ritz.value().im() == 0 ? List.of(re) : List.of(re, im);
    }
}
