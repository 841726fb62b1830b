package org.lagfold.coco.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.BorderedLu;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/**
 * Any zero problem in the terms that MATLAB and Octave can pass: flat arrays, and indices from 1. They reach it on the
 * class path. It changes as its reference and its mesh do, and serves one thread.
 *
 * <p>Each vector that is given to it has one entry more than it needs, since those programs would pass a vector of
 * length 1 as a number.
 */
public final class CocoProblem {
    private static final int ADAPTATIONS = 12;

    private final List<String> names;
    private final double[] start;
    private final double[] tangent;
    private ZeroProblem problem;
    private UnaryOperator<double[]> lastMove = UnaryOperator.identity();

    /**
     * Starts on a mesh that meets the tolerance. A branch that is born at a singular point starts a little way along.
     */
    public CocoProblem(Seed seed, List<FreeParameter> free, Context context) {
        problem = seed.problem();
        Corrector.Solver solver = context.chosen(Corrector.class).open(context);
        double[] y = corrected(solver, seed.birth().map(Seed.Birth::first).orElse(seed.y()));
        double[] direction = seed.birth().map(Seed.Birth::tangent).orElseGet(() -> towards(free));
        for (int k = 0; k < ADAPTATIONS && moveMesh(y); k++) {
            y = corrected(solver, lastMove.apply(y));
            direction = lastMove.apply(direction);
        }
        problem = problem.centredAt(y);
        start = y;
        tangent = tangent(direction);
        names = Stream.concat(
                        free.stream().map(FreeParameter::name),
                        problem.named().keySet().stream().sorted())
                .distinct()
                .toList();
    }

    private double[] towards(List<FreeParameter> free) {
        double[] axis = new double[problem.unknowns()];
        free.stream().limit(1).forEach(first -> axis[index(first.name())] = 1);
        return axis;
    }

    private int index(String name) {
        return Objects.requireNonNull(problem.named().get(name));
    }

    /** The rows that give coordinates in an orthonormal basis of the tangent space. */
    private List<double[]> coordinates(double[] y) {
        BorderedLu lu = new BorderedLu();
        lu.factor(BorderedLu.Operator.jacobian(problem, y), problem.unknowns() - problem.equations());
        return lu.sharpened(problem.weights()).rows();
    }

    /** The nearest solution. */
    private double[] corrected(Corrector.Solver solver, double[] y) {
        return solver.solve(new Corrector.Request(
                        Bordered.by(coordinates(y), problem, y),
                        y,
                        Corrector.Guess.ROUGH,
                        Math.max(1e-11, problem.noise())))
                .orElseThrow(() -> new ComputationException(
                        ComputationException.Reason.NO_CONVERGENCE,
                        "the first point does not converge. Start from another"))
                .y();
    }

    /** The part of a direction that lies along the solutions, of length 1; any tangent if it has none. */
    private double[] tangent(double[] direction) {
        List<double[]> rows = coordinates(start);
        double[] right = new double[start.length];
        IntStream.range(0, rows.size())
                .forEach(j -> right[problem.equations() + j] = Vectors.dot(rows.get(j), direction) + Double.MIN_NORMAL);
        if (rows.isEmpty()) {
            return right;
        }
        SparseMatrix jacobian = new SparseMatrix();
        Bordered.by(rows, problem, start).linearize(start, new double[start.length], jacobian);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        lu.factor(jacobian, problem.scales());
        double[] along =
                lu.solve(Vectors.times(1 / DoubleStream.of(right).map(Math::abs).sum(), right));
        return Vectors.times(1 / Vectors.norm(along), along);
    }

    public double[] start() {
        return start.clone();
    }

    public double[] tangent() {
        return tangent.clone();
    }

    /** The free parameters, and then the other named unknowns. */
    public List<String> names() {
        return new ArrayList<>(names);
    }

    /** Those of the {@link #names} on the present mesh. */
    public double[] indices() {
        return names.stream().mapToDouble(name -> index(name) + 1).toArray();
    }

    public int equations() {
        return problem.equations();
    }

    public double[] residual(double[] u) {
        double[] g = new double[problem.equations()];
        problem.residual(unknowns(u), g);
        return g;
    }

    /** The row, the column and the value of each entry in turn. Entries at one place add up. */
    public double[] jacobian(double[] u) {
        DoubleStream.Builder entries = DoubleStream.builder();
        problem.linearize(
                unknowns(u),
                new double[problem.equations()],
                (row, column, value) -> entries.add(row + 1).add(column + 1).add(value));
        return entries.build().toArray();
    }

    /** Makes a solution the reference. */
    public void update(double[] u) {
        problem = problem.centredAt(unknowns(u));
    }

    /** Makes a solution the reference, and returns whether the mesh has changed for it. */
    public boolean adapt(double[] u) {
        return moveMesh(unknowns(u));
    }

    private boolean moveMesh(double[] y) {
        problem = problem.centredAt(y);
        Optional<ZeroProblem.Transfer> transfer = problem.adapted(List.of(y));
        transfer.ifPresent(better -> {
            problem = better.problem();
            lastMove = better.map();
        });
        return transfer.isPresent();
    }

    /** A solution or a tangent from before the last change of mesh. */
    public double[] moved(double[] v) {
        return lastMove.apply(Arrays.copyOf(v, v.length - 1));
    }

    /** The number of unstable eigenvalues, or NaN if it is in doubt. */
    public double unstable(double[] u) {
        return problem.spectrum(unknowns(u), Optional.empty()).unstable().stream()
                .asDoubleStream()
                .findFirst()
                .orElse(Double.NaN);
    }

    private double[] unknowns(double[] u) {
        if (u.length != problem.unknowns() + 1) {
            throw new IllegalArgumentException("u has " + (u.length - 1) + " entries, but the problem has "
                    + problem.unknowns() + " unknowns. After a change of mesh, use the u that lagfold_adapt returns");
        }
        return Arrays.copyOf(u, problem.unknowns());
    }
}
