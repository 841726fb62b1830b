package org.example.plugin.radau;

import java.util.stream.DoubleStream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;

/** Continuous piecewise polynomials: what every kind of mesh here has in common. */
class Pieces implements Mesh {
    /** How the value at 1 follows from that at 0. */
    enum Seam {
        NONE,
        EQUAL,
        OPPOSITE
    }

    final Partition partition;
    final Scheme scheme;
    private final Rule rule;
    private final Seam seam;
    private final int degree;

    Pieces(Partition partition, Scheme scheme, Rule rule, Seam seam) {
        this.partition = partition;
        this.scheme = scheme;
        this.rule = rule;
        this.seam = seam;
        degree = scheme.degree();
    }

    @Override
    public int nodes() {
        return seam == Seam.NONE ? points() + 1 : points();
    }

    @Override
    public double node(int i) {
        return i == 0 ? 0 : place(scheme.radau(), i - 1);
    }

    @Override
    public int points() {
        return degree * partition.count();
    }

    @Override
    public double point(int k) {
        return place(rule, k);
    }

    /** Counts back from the interval's right end, which rounding must not carry its last point beyond. */
    private double place(Rule points, int k) {
        return partition.ends()[k / degree + 1] - (1 - points.points()[k % degree]) * partition.length(k / degree);
    }

    @Override
    public double weight(int k) {
        return rule.weights()[k % degree] * partition.length(k / degree);
    }

    @Override
    public Stencil newStencil() {
        return new Stencil(degree + 1);
    }

    @Override
    public void locate(double s, Stencil stencil) {
        int turns = seam == Seam.NONE ? 0 : (int) Math.ceil(s) - 1;
        int i = partition.interval(s - turns);
        double length = partition.length(i);
        scheme.evaluate((s - turns - partition.ends()[i]) / length, stencil.values(), stencil.slopes());
        for (int j = 0; j <= degree; j++) {
            int node = i * degree + j;
            double sign = sign(turns + node / nodes());
            stencil.nodes()[j] = node % nodes();
            stencil.values()[j] *= sign;
            stencil.slopes()[j] *= sign / length;
        }
    }

    private double sign(int turns) {
        return seam == Seam.OPPOSITE && turns % 2 != 0 ? -1 : 1;
    }

    @Override
    public double error(double[] values, double[] tolerances) {
        return DoubleStream.of(errors(values, tolerances)).max().orElseThrow();
    }

    /**
     * Each interval's error, in units of the tolerance. It is that of the first Taylor term which the polynomial
     * lacks, and that term shows in how the highest one changes from interval to interval.
     */
    final double[] errors(double[] values, double[] tolerances) {
        int count = partition.count();
        double[] errors = new double[count];
        for (int c = 0; c < tolerances.length; c++) {
            double left = highest(0, values, tolerances.length, c);
            for (int next = 1; next < (seam == Seam.NONE ? count : count + 1); next++) {
                double right = sign(next / count) * highest(next % count, values, tolerances.length, c);
                double distance = (partition.length(next - 1) + partition.length(next % count)) / 2;
                double term = Math.abs(right - left) / (distance * (degree + 1) * tolerances[c]);
                for (int i : new int[] {next - 1, next % count}) {
                    // Collocation adds about as much again to the error of interpolation.
                    errors[i] =
                            Math.max(errors[i], 2 * scheme.ripple() * term * Math.pow(partition.length(i), degree + 1));
                }
                left = right;
            }
        }
        return errors;
    }

    /** The coefficient of the highest power of s on an interval. */
    private double highest(int interval, double[] values, int components, int c) {
        // The coefficients add up to zero, so taking off the first value changes nothing but the rounding.
        double first = values[interval * degree * components + c];
        double sum = 0;
        for (int j = 1; j <= degree; j++) {
            int node = interval * degree + j;
            sum += scheme.leading()[j] * (sign(node / nodes()) * values[node % nodes() * components + c] - first);
        }
        return sum / Math.pow(partition.length(interval), degree);
    }
}
