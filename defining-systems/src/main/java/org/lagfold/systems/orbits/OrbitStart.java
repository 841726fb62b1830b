package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.result.Orbit;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/** Starts from an orbit that is known, or from a guess. */
public final class OrbitStart {
    /** Newton's method tends to fall from a guess onto an equilibrium, so other amplitudes are tried too. */
    private static final double[] AMPLITUDES = {1, 1.5, 0.6, 2.5, 4, 0.3, 8};

    /** A guess is resolved to about this relative error before it is corrected. */
    private static final double ROUGH = 1e-5;

    private OrbitStart() {}

    public static Seed known(RightHandSide f, DefiningSystem.Request request, Orbit orbit) {
        PeriodicFunction stored = Family.restore(orbit.profile(), request.context());
        double[] scales = FirstMesh.scaling(f, request, stored).state();
        PeriodicFunction unwound = Winding.of(f.model(), stored, scales).removedFrom(stored);
        if (request.forcing().isEmpty() && Vectors.scaledMax(unwound.ranges(), scales) < 1e-7) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "this orbit has no amplitude, since it lies at a Hopf point. Start from that Hopf point");
        }
        PeriodicFunction loop = FirstMesh.of(
                stored::on,
                FirstMesh.firstMesh(f, request, orbit.period(), stored::on),
                ErrorNorm.of(f, stored, scales, request.context().tolerance()));
        return orbit.parameters().equals(request.parameters())
                ? seed(f, request, loop, orbit.period())
                : corrected(
                        f,
                        request,
                        loop,
                        request.forcing()
                                .map(forcing -> orbit.period()
                                        * forcing.period().applyAsDouble(request.parameters())
                                        / forcing.period().applyAsDouble(orbit.parameters()))
                                .orElse(orbit.period()));
    }

    public static Seed guessed(RightHandSide f, DefiningSystem.Request request, Origin.Guess guess) {
        Context context = request.context();
        int n = request.model().variables().size();
        double period = Locking.of(request, guess.period())
                .map(tie -> tie.period(request.parameters()))
                .orElse(guess.period());
        Function<PeriodicMesh, PeriodicFunction> function =
                mesh -> PeriodicFunction.sampled(mesh, n, s -> guess.profile().apply(s * period));
        PeriodicFunction rough =
                function.apply(context.chosen(Discretization.class).periodic(context));
        if (!Vectors.finite(rough.values()) || (request.forcing().isEmpty() && Vectors.norm(rough.ranges()) == 0)) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "the guess must be a finite function of t that is not constant, such as \"cos(t)\"");
        }
        double[] scales = FirstMesh.scaling(f, request, rough).state();
        PeriodicMesh first = FirstMesh.firstMesh(f, request, period, function);
        // A guess need not quite close up, and chasing its jump would ruin the mesh.
        double[] jump =
                Vectors.plus(guess.profile().apply(period), -1, guess.profile().apply(0));
        PeriodicFunction loop = Vectors.scaledMax(jump, scales) < ROUGH
                ? FirstMesh.of(function, first, ErrorNorm.of(f, rough, scales, ROUGH))
                : function.apply(first);
        return corrected(f, request, loop, period);
    }

    private static Seed corrected(
            RightHandSide f, DefiningSystem.Request request, PeriodicFunction guess, double period) {
        Context context = request.context();
        Variational along = new Variational(f, request.parameters().toArray(), guess, period);
        along.whyUndefined().ifPresent(why -> {
            throw new ComputationException(
                    ComputationException.Reason.UNDEFINED,
                    "on the starting orbit, " + why + ". Give a guess on which the equations are defined");
        });
        Family family = Family.of(f, request, guess, period).frozen();
        Corrector.Solver solver = context.chosen(Corrector.class).open(context);
        for (double amplitude : AMPLITUDES) {
            PeriodicFunction trial = new PeriodicFunction(
                    guess.mesh(),
                    guess.n(),
                    Vectors.plus(
                            guess.values(), amplitude - 1, guess.withoutMean().values()));
            Scaling scaling = FirstMesh.scaling(f, request, trial).frozen();
            double[] scales = scaling.state();
            OrbitProblem problem = new OrbitProblem(family, trial, period, scaling, 1);
            Optional<double[]> solved = solver.solve(new Corrector.Request(
                            problem,
                            problem.unknowns(trial, period, request.parameters()),
                            Corrector.Guess.ROUGH,
                            1e-9))
                    .map(Corrector.Correction::y)
                    .filter(y -> request.forcing().isPresent()
                            || problem.winding()
                                            .removedFrom(problem.loop(y))
                                            .withoutMean()
                                            .norm(scales)
                                    > 1e-4 * problem.amplitude());
            if (solved.isPresent()) {
                // A corrector can land on a member of a family. At special parameter values alone, as without damping,
                // that is a branch like any other.
                if (Stream.of(request, request.at(moved(request)))
                        .allMatch(at -> Conservation.isExact(
                                frozen(f, at, problem.loop(solved.get()), problem.period(solved.get())),
                                at.parameters()))) {
                    throw CurveStart.refusal(Conservation.REFUSAL);
                }
                warnIfRepeated(problem.loop(solved.get()), scales, family);
                return seed(
                        f,
                        request.at(family.parameters().named(solved.get())),
                        problem.loop(solved.get()),
                        problem.period(solved.get()));
            }
        }
        if (Conservation.isApparent(frozen(f, request, guess, period), request.parameters())) {
            throw CurveStart.refusal(Conservation.REFUSAL);
        }
        throw new ComputationException(
                ComputationException.Reason.NO_CONVERGENCE,
                along.crossesJump(FirstMesh.scaling(f, request, guess).state())
                        ? Multipliers.CROSSES_JUMP
                        : "the starting orbit does not converge to a periodic orbit. Try a guess nearer in shape and period, or"
                                + " start from a Hopf point");
    }

    private static OrbitProblem frozen(
            RightHandSide f, DefiningSystem.Request request, PeriodicFunction loop, double period) {
        return new OrbitProblem(
                Family.of(f, request, loop, period).frozen(),
                loop,
                period,
                FirstMesh.scaling(f, request, loop).frozen(),
                1);
    }

    /** The parameters, with each free one a thousandth of the way to the farther end of its range. */
    private static NamedValues moved(DefiningSystem.Request request) {
        NamedValues moved = request.parameters();
        for (FreeParameter free : request.free()) {
            double up = free.range().high() - moved.get(free.name());
            double down = free.range().low() - moved.get(free.name());
            moved = moved.with(free.name(), moved.get(free.name()) + 1e-3 * (up > -down ? up : down));
        }
        return moved;
    }

    private static void warnIfRepeated(PeriodicFunction loop, double[] scales, Family family) {
        for (int m : new int[] {2, 3, 5}) {
            if (family.locking().stream().allMatch(tie -> tie.multiple() % m == 0)
                    && loop.withoutPeriod(m).norm(scales)
                            <= 1e-3 * loop.withoutMean().norm(scales)) {
                family.context()
                        .warn("The first orbit is, or nearly is, a shorter one run " + m + " times. Its multipliers and"
                                + " bifurcations are those of the long period; for the short orbit's, divide 'period' by "
                                + m
                                + ".");
            }
        }
    }

    private static Seed seed(RightHandSide f, DefiningSystem.Request request, PeriodicFunction loop, double period) {
        OrbitProblem problem = new OrbitProblem(
                Family.of(f, request, loop, period), loop, period, FirstMesh.scaling(f, request, loop), 1);
        return new Seed(problem, problem.unknowns(loop, period, request.parameters()), Optional.empty(), List.of());
    }
}
