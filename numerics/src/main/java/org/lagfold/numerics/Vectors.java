package org.lagfold.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Arithmetic on plain arrays. Only the methods that return nothing change an argument. */
public final class Vectors {
    private Vectors() {}

    /** In four sums, so that no addition waits for the last. */
    public static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < x.length; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    /** The largest absolute entry; NaN if an entry is. */
    public static double largest(double[] x) {
        double max = 0;
        for (double entry : x) {
            max = Math.max(max, Math.abs(entry));
        }
        return max;
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** The largest {@code |x[i]| / scales[i]}; NaN if an entry is. */
    public static double scaledMax(double[] x, double[] scales) {
        double max = 0;
        for (int i = 0; i < x.length; i++) {
            max = Math.max(max, Math.abs(x[i]) / scales[i]);
        }
        return max;
    }

    /** Overwrites y with {@code y + a x}. */
    public static void add(double[] y, double a, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** Returns {@code y + a x}. */
    public static double[] plus(double[] y, double a, double[] x) {
        double[] sum = y.clone();
        add(sum, a, x);
        return sum;
    }

    /** Returns {@code a x}. */
    public static double[] times(double a, double[] x) {
        double[] product = new double[x.length];
        add(product, a, x);
        return product;
    }

    /** Returns the products of the entries. */
    public static double[] product(double[] x, double[] y) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            product[i] = x[i] * y[i];
        }
        return product;
    }

    /** Returns the part of x that is orthogonal to an orthonormal list, by one pass of Gram and Schmidt's process. */
    public static double[] across(double[] x, List<double[]> orthonormal) {
        double[] rest = x.clone();
        orthonormal.forEach(unit -> add(rest, -dot(unit, rest), unit));
        return rest;
    }

    /** Returns x with zeros for the entries below a share of their scales, which is what a solver leaves of a zero. */
    public static double[] withExactZeros(double[] x, double share, double[] scales) {
        double[] rounded = new double[x.length];
        Arrays.setAll(rounded, i -> Math.abs(x[i]) < share * scales[i] ? 0 : x[i]);
        return rounded;
    }

    /** The k-th unit vector. */
    public static double[] unit(int length, int k) {
        double[] unit = new double[length];
        unit[k] = 1;
        return unit;
    }

    public static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    public static boolean finite(double[] x) {
        for (double entry : x) {
            if (!Double.isFinite(entry)) {
                return false;
            }
        }
        return true;
    }

    /** Entries in (-1, 1) that depend on the seed alone: a start for iterations that has no special direction. */
    public static double[] generic(int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = new double[length];
        for (int i = 0; i < length; i++) {
            x[i] = random.nextDouble(-1, 1);
        }
        return x;
    }
}
