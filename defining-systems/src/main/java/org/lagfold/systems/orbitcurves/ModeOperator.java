package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.stability.PeriodicDde;
import org.lagfold.numerics.polynomial.Resampling;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.numerics.sparse.BorderedLu;
import org.lagfold.systems.NullSpace;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * The variational equation for an eigenfunction {@code exp(i phi s) v(s)}, collocated: {@code M (v' + i phi v) / T =
 * sum of A_j(s) exp(-i phi tau_j / T) v(s - tau_j / T)}. Here v is periodic, or else twisted: it changes sign in each
 * period, so that phi is 0 at the multiplier -1. Changing the sign of phi conjugates the matrix exactly, which makes
 * the 1:1 and the 1:2 resonance as clean on a mesh as they are without one.
 *
 * <p>For a periodic v the orbit's derivative is deflated: a further unknown multiplies
 * {@code (L(phi) - L(0)) x' / (i phi)}, and a further equation keeps v normal to x'. So is the trivial solution of a
 * frame. A complex unknown is its real part followed by its imaginary one.
 */
final class ModeOperator {
    private final OrbitProblem orbits;
    private final Mesh mesh;
    private final boolean twisted;
    private final int deflated;
    private final int n;
    private final int parts;
    private final double[] scales;
    private final List<Rows> groups;

    /** Only at the multiplier -1 may it be real. */
    ModeOperator(OrbitProblem orbits, boolean twisted, boolean complex) {
        this.orbits = orbits;
        this.twisted = twisted;
        PeriodicMesh periodic = orbits.reference().mesh();
        mesh = twisted ? periodic.antiperiodic() : periodic;
        deflated = twisted
                ? 0
                : (orbits.family().locking().isEmpty() ? 1 : 0)
                        + orbits.family().parameters().solved();
        n = orbits.reference().n();
        parts = complex ? 2 : 1;
        groups = Rows.of(orbits.family().f().model().mass(), n);
        scales = like(orbits.scales(), 1);
    }

    /** For each unknown, the entry of the orbit's unknown at about the same place. */
    private double[] like(double[] ofOrbit, double last) {
        int nodes = orbits.reference().mesh().nodes();
        double[] like = new double[parts * (mesh.nodes() * n + deflated)];
        Arrays.fill(like, last);
        for (int node = 0, i = 0; node < mesh.nodes(); node++) {
            int first = (int) ((long) node * nodes / mesh.nodes()) * n;
            for (int c = 0; c < n; c++, i += parts) {
                Arrays.fill(like, i, i + parts, ofOrbit[first + c]);
            }
        }
        return like;
    }

    /** As a function of an orbit's unknowns, followed by the rotation number. */
    NullSpace.Matrix family() {
        return new NullSpace.Matrix(
                z -> new BorderedLu.Operator(sink -> assemble(z, sink), scales.length, scales),
                like(orbits.weights(), 0),
                parts);
    }

    boolean twisted() {
        return twisted;
    }

    /** The numbers that follow a null vector. */
    double[] defect(double[] vector) {
        return Arrays.copyOfRange(vector, scales.length, vector.length);
    }

    private void assemble(double[] z, MatrixSink sink) {
        double[] y = Arrays.copyOf(z, z.length - 1);
        double phi = 2 * Math.PI * (z[y.length] - (twisted ? 0.5 : 0));
        PeriodicDde equation = orbits.variational(y);
        double period = equation.period();
        Sparsity sparsity = equation.sparsity();
        double[] delays = new double[equation.delays() + 1];
        double[] coefficients = new double[sparsity.entries()];
        Stencil[] stencils =
                Stream.generate(mesh::newStencil).limit(delays.length).toArray(Stencil[]::new);
        Complex[] turns = new Complex[delays.length];
        List<Trivial> trivial = twisted ? List.of() : keepNormal(orbits.loop(y), sink);
        int last = mesh.nodes() * n;
        for (Rows rows : groups) {
            for (int k = 0; k < mesh.points(); k++) {
                int first = (k + 1) % mesh.nodes() * n;
                double s = rows.position(mesh, k);
                equation.sample(s, delays, coefficients);
                for (int j = 0; j < delays.length; j++) {
                    mesh.locate(s - delays[j] / period, stencils[j]);
                    turns[j] = phi * delays[j] == 0 ? Complex.ONE : new Complex(0, -phi * delays[j] / period).exp();
                }
                for (MatrixEntry m : rows.mass()) {
                    double a = m.value() / period;
                    Stencil now = stencils[0];
                    for (int l = 0; l < now.nodes().length; l++) {
                        add(
                                sink,
                                first + m.row(),
                                now.nodes()[l] * n + m.column(),
                                a * now.slopes()[l],
                                a * phi * now.values()[l]);
                    }
                    for (int t = 0; t < deflated; t++) {
                        add(sink, first + m.row(), last + t, a * trivial.get(t).at(now, m.column()), 0);
                    }
                }
                for (int i : rows.indices()) {
                    for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                        int j = sparsity.column(e) / n;
                        int variable = sparsity.column(e) % n;
                        Stencil past = stencils[j];
                        for (int l = 0; l < past.nodes().length; l++) {
                            double a = -coefficients[e] * past.values()[l];
                            add(sink, first + i, past.nodes()[l] * n + variable, a * turns[j].re(), a * turns[j].im());
                        }
                        for (int t = 0; t < deflated; t++) {
                            Complex d = lag(phi, delays[j] / period)
                                    .times(coefficients[e] * trivial.get(t).at(past, variable));
                            add(sink, first + i, last + t, d.re(), d.im());
                        }
                    }
                }
            }
        }
    }

    /** A trivial solution of length 1. */
    @FunctionalInterface
    private interface Trivial {
        double at(Stencil stencil, int variable);
    }

    /** Adds the last equations, and returns their trivial solutions. */
    private List<Trivial> keepNormal(PeriodicFunction orbit, MatrixSink sink) {
        List<Trivial> trivial = new ArrayList<>();
        if (orbits.family().locking().isEmpty()) {
            double length = keepNormalTo(orbit.derivative(), 0, sink);
            trivial.add((stencil, variable) -> stencil.slope(orbit.values(), n, variable) / length);
        }
        orbit.turning(orbits.family().f().model()).ifPresent(turning -> {
            double length = keepNormalTo(turning, trivial.size(), sink);
            trivial.add((stencil, variable) -> stencil.value(turning.values(), n, variable) / length);
        });
        return trivial;
    }

    private double keepNormalTo(PeriodicFunction solution, int k, MatrixSink sink) {
        double length = solution.norm(orbits.stateScales());
        double[] row = solution.innerProductRow(orbits.stateScales());
        for (int i = 0; i < row.length; i++) {
            add(sink, row.length + k, i, row[i] / length, 0);
        }
        return length;
    }

    /** The quotient {@code (1 - exp(-i phi delay)) / (i phi)}, without cancellation. */
    private static Complex lag(double phi, double delay) {
        double half = phi * delay / 2;
        return new Complex(0, -half).exp().times(half == 0 ? delay : delay * Math.sin(half) / half);
    }

    private void add(MatrixSink sink, int row, int column, double re, double im) {
        for (int part = 0; part < parts; part++) {
            if (re != 0) {
                sink.add(parts * row + part, parts * column + part, re);
            }
            if (im != 0) {
                sink.add(parts * row + part, parts * column + 1 - part, part == 0 ? -im : im);
            }
        }
    }

    /** The real and the imaginary part of a null vector on the orbit's mesh, untwisted by {@code exp(i pi s)}. */
    List<PeriodicFunction> modes(double[] vector) {
        PeriodicMesh periodic = orbits.reference().mesh();
        double[] v = Resampling.onto(periodic, mesh, vector, parts * n, s -> s);
        Complex[] mode = new Complex[periodic.nodes() * n];
        Arrays.setAll(
                mode,
                i -> new Complex(v[parts * i], parts == 1 ? 0 : v[2 * i + 1])
                        .times(new Complex(0, twisted ? Math.PI * periodic.node(i / n) : 0).exp()));
        return List.of(
                new PeriodicFunction(
                        periodic, n, Stream.of(mode).mapToDouble(Complex::re).toArray()),
                new PeriodicFunction(
                        periodic, n, Stream.of(mode).mapToDouble(Complex::im).toArray()));
    }
}
