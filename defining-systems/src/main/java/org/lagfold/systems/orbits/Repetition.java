package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.result.Orbit;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/**
 * An orbit that is run several times, at a point where that gives birth to longer orbits: twice at a period doubling,
 * and q times at a p:q resonance. The Jacobian of the longer problem is singular there, and inverse iteration gives a
 * null vector: the eigenfunction of the critical multiplier.
 */
public record Repetition(Family family, PeriodicFunction loop, double period, Scaling scaling, PeriodicFunction mode) {
    public static Repetition of(RightHandSide f, DefiningSystem.Request request, Orbit orbit, int runs) {
        Context context = request.context();
        PeriodicFunction stored = Family.restore(orbit.profile(), context);
        Scaling scaling = FirstMesh.scaling(f, request, stored);
        ErrorNorm gauge = ErrorNorm.of(f, stored, scaling.state(), context.tolerance());
        PeriodicMesh once = FirstMesh.of(stored::on, FirstMesh.firstMesh(f, request, orbit.period(), stored::on), gauge)
                .mesh();
        double period = runs * orbit.period();
        Function<PeriodicMesh, PeriodicFunction> repeated = mesh -> stored.on(mesh, s -> runs * s);
        PeriodicFunction loop = once.fixedSize()
                ? FirstMesh.of(repeated, FirstMesh.firstMesh(f, request, period, repeated), gauge)
                : repeated.apply(once.repeated(runs));
        Family family = Family.of(f, request, loop, period);
        OrbitProblem frozen = new OrbitProblem(family.frozen(), loop, period, scaling.frozen(), 1);
        return new Repetition(
                family,
                loop,
                period,
                scaling,
                eigenfunction(frozen, frozen.unknowns(loop, period, request.parameters()), runs));
    }

    /** With some of the eigenfunction added: a share of the orbit's own amplitude, which a forced orbit may lack. */
    public PeriodicFunction modulated(double share) {
        double[] scales = scaling.state();
        double amplitude = share * Math.max(0.1, loop.withoutMean().norm(scales)) / mode.norm(scales);
        return new PeriodicFunction(loop.mesh(), loop.n(), Vectors.plus(loop.values(), amplitude, mode.values()));
    }

    public OrbitProblem near(PeriodicFunction reference) {
        return new OrbitProblem(family, reference, period, scaling, 1);
    }

    /** The start of the orbits that are born at a period doubling. */
    Seed doubled(NamedValues parameters, double error) {
        PeriodicFunction first = modulated(0.01);
        OrbitProblem problem = near(first);
        double[] y = problem.unknowns(loop, period, parameters);
        double[] next = problem.unknowns(first, period, parameters);
        return new Seed(
                problem,
                y,
                Optional.of(new Seed.Birth(Vectors.plus(next, -1, y), next, error, false, List.of())),
                List.of());
    }

    private static PeriodicFunction eigenfunction(OrbitProblem problem, double[] y, int runs) {
        SparseMatrix jacobian = new SparseMatrix();
        problem.linearize(y, new double[y.length], jacobian);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        if (!lu.factor(jacobian, problem.scales())) {
            throw new ComputationException(
                    ComputationException.Reason.UNDEFINED, "the equations have no derivative on the orbit");
        }
        double[] mode = Vectors.product(Vectors.generic(y.length, 1), problem.scales());
        for (int k = 0; k < 3; k++) {
            double[] next = problem.loop(lu.solve(mode)).withoutPeriod(runs).values();
            double size = Vectors.scaledMax(next, problem.scales());
            Arrays.setAll(mode, i -> i < next.length ? next[i] / size : 0);
        }
        return problem.loop(mode);
    }
}
