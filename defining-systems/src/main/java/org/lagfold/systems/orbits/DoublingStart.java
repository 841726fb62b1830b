package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;
import org.lagfold.systems.RightHandSide;

/**
 * Starts the orbits that are born at a period doubling. The orbit, run twice, solves the problem for the doubled
 * period, whose Jacobian is singular there. Inverse iteration gives its null vector: the eigenfunction of the
 * multiplier -1.
 */
final class DoublingStart {
    /** The first step, relative to the orbit's own amplitude; a forced orbit may have none. */
    private static final double FIRST_AMPLITUDE = 0.01;

    private DoublingStart() {}

    static Seed seed(RightHandSide f, DefiningSystem.Request request, Orbit orbit, Event doubling) {
        Context context = request.context();
        Loop stored = Family.restore(orbit.profile(), context);
        double[] scales = Resolved.scales(f, request, stored);
        Gauge gauge = Gauge.of(f, stored, scales, context.tolerance());
        PeriodicMesh once = Resolved.of(stored::on, gauge, context).mesh();
        Loop twice = once.fixedSize()
                ? Resolved.of(mesh -> stored.on(mesh, s -> 2 * s), gauge, context)
                : stored.on(once.twice(), s -> 2 * s);
        double period = 2 * orbit.period();
        Family family = Family.of(f, request, twice, period);
        Loop mode = eigenfunction(
                new OrbitProblem(family.frozen(), twice, period, scales, 1), twice, period, request.parameters());
        double amplitude = FIRST_AMPLITUDE * Math.max(0.1, twice.withoutMean().norm(scales)) / mode.norm(scales);
        Loop first = new Loop(twice.mesh(), twice.n(), Vectors.plus(twice.values(), amplitude, mode.values()));
        OrbitProblem problem = new OrbitProblem(family, first, period, scales, 1);
        double[] y = problem.unknowns(twice, period, request.parameters());
        double[] next = problem.unknowns(first, period, request.parameters());
        return new Seed(
                problem,
                y,
                Optional.of(new Seed.Birth(Vectors.plus(next, -1, y), next, doubling.error(), false, List.of())),
                List.of());
    }

    private static Loop eigenfunction(OrbitProblem problem, Loop twice, double period, NamedValues parameters) {
        double[] y = problem.unknowns(twice, period, parameters);
        SparseMatrix jacobian = new SparseMatrix();
        problem.linearize(y, new double[y.length], jacobian);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        if (!lu.factor(jacobian, problem.scales())) {
            throw new ComputationException(
                    ComputationException.Reason.UNDEFINED,
                    "the equations have no derivative on the orbit that doubles");
        }
        double[] mode = Vectors.generic(y.length, 1);
        Arrays.setAll(mode, i -> mode[i] * problem.scales()[i]);
        for (int k = 0; k < 3; k++) {
            double[] next = problem.loop(lu.solve(mode)).withoutPeriod(2).values();
            double size = Vectors.scaledMax(next, problem.scales());
            Arrays.setAll(mode, i -> i < next.length ? next[i] / size : 0);
        }
        return problem.loop(mode);
    }
}
