package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.model.Frame;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Delays;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/** Branches of equilibria, with their folds, Hopf points and branch points. */
public final class Equilibria implements DefiningSystem {
    @Override
    public String id() {
        return "equilibria";
    }

    @Override
    public String description() {
        return "Equilibria in one parameter, with their characteristic roots.";
    }

    @Override
    public boolean followsFrames() {
        return true;
    }

    @Override
    public int curveParameters() {
        return 1;
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Origin.STATE,
                Origin.SEARCH,
                Event.START,
                Event.END,
                Event.MARK,
                Types.FOLD,
                Types.HOPF,
                Types.BRANCH_POINT,
                Types.CUSP,
                Types.BOGDANOV_TAKENS,
                Types.GENERALIZED_HOPF,
                Types.ZERO_HOPF,
                Types.HOPF_HOPF);
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.FOLD, Types.HOPF, Types.BRANCH_POINT);
    }

    @Override
    public boolean branchesOff(Request request) {
        return request.origin() instanceof Origin.Found found
                && found.event().type().equals(Types.BRANCH_POINT);
    }

    @Override
    public List<? extends Lead> start(Request request) {
        if (request.forcing().isPresent()) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "forced equations have no equilibria. Find 'periodic-orbits' from a guess or a simulation; a constant guess will do");
        }
        RightHandSide f = new RightHandSide(request.model());
        if (request.origin() instanceof Origin.Search search) {
            f.setParameters(request.parameters().toArray());
            return new Search(f, request, search.state().toArray()).leads();
        }
        FreeParameters parameters = FreeParameters.of(request);
        double[] guess = guess(request.origin());
        boolean solved = request.origin() instanceof Origin.Found found
                && found.point().solution().parameters().equals(request.parameters());
        f.setParameters(request.parameters().toArray());
        Optional<Frame> frame = request.model().frame();
        if (solved
                && frame.isPresent()
                && WaveStart.atRest(
                        frame.get(),
                        guess,
                        Scaling.at(f, guess, parameters, new double[guess.length], guess)
                                .state())) {
            Origin.Found found = (Origin.Found) request.origin();
            return List.of(WaveStart.seed(
                    f, request, frame.get(), (Equilibrium) found.point().solution(), found.event()));
        }
        if (solved
                && !request.free().isEmpty()
                && request.origin() instanceof Origin.Found found
                && found.event().type().equals(Types.BRANCH_POINT)) {
            OptionalDouble multiplicity = found.event().number(Event.MULTIPLICITY);
            if (multiplicity.isPresent()) {
                double[] y = parameters.appendValues(guess, request.parameters());
                EquilibriumProblem problem =
                        EquilibriumProblem.at(f, parameters, y, new double[guess.length], guess, request.context());
                return SeveralBranches.seeds(problem, request, found.event(), (int) multiplicity.getAsDouble());
            }
            Optional<Seed> crossing = CrossingBranch.seed(
                    f, request, found, (Equilibrium) found.point().solution());
            if (crossing.isPresent()) {
                return List.of(crossing.get());
            }
        }
        Equilibrium first = solved
                ? new Equilibrium(
                        request.parameters(), new NamedValues(f.model().variables(), guess))
                : solve(f, parameters, guess, request);
        double[] y = parameters.appendValues(first.state().toArray(), first.parameters());
        return List.of(new Seed(
                EquilibriumProblem.at(
                        f,
                        parameters,
                        y,
                        new double[guess.length],
                        solved ? new double[guess.length] : guess,
                        request.context()),
                y,
                Optional.empty(),
                List.of()));
    }

    private static double[] guess(Origin origin) {
        if (origin instanceof Origin.State rough) {
            return rough.state().toArray();
        }
        if (origin instanceof Origin.Found found && found.point().solution() instanceof Equilibrium equilibrium) {
            return equilibrium.state().toArray();
        }
        throw new ComputationException(
                ComputationException.Reason.BAD_START,
                "equilibria start from a state or from another equilibrium, not from an orbit. Leave out 'from', and"
                        + " give 'state'");
    }

    private static Equilibrium solve(RightHandSide f, FreeParameters parameters, double[] guess, Request request) {
        Context context = request.context();

        f.evaluate(History.constant(guess));
        Optional<String> undefined = f.whyUndefined();
        if (undefined.isPresent()) {
            throw new ComputationException(
                    ComputationException.Reason.UNDEFINED,
                    "at the starting state, " + undefined.get()
                            + ". Give a [state] at which the equations are defined");
        }
        Scaling scaling = Scaling.at(f, guess, parameters, new double[guess.length], guess)
                .frozen();
        double[] scales = scaling.state();
        double[] start = parameters.frozen().appendValues(guess, request.parameters());
        RoughStart search = new RoughStart(
                new EquilibriumProblem(f, scaling, new Delays(List.of(), 0), start, context),
                f.model().mass(),
                context.chosen(Corrector.class).open(context));
        Predicate<double[]> rotates = y -> f.model()
                .frame()
                .filter(frame -> WaveStart.atRest(frame, Arrays.copyOf(y, guess.length), Vectors.times(1e4, scales)))
                .isEmpty();
        Optional<double[]> direct = search.near(start).filter(rotates);
        Optional<double[]> found = direct.or(() -> search.anywhere(start, rotates));
        if (search.degenerateNear(found.orElse(start))) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "the equations do not determine an equilibrium, since their Jacobian is singular all round the start. A"
                            + " conserved quantity or a continuous symmetry does that. Declare a rotation under [symmetry.rotation]; use any other to eliminate a variable, or replace"
                            + " one equation by it, as in 0 = S + I + R - 1. Otherwise try a better [state]");
        }
        if (found.isEmpty()) {
            throw new ComputationException(
                    ComputationException.Reason.NO_CONVERGENCE,
                    "the search for an equilibrium does not converge from "
                            + new NamedValues(f.model().variables(), guess)
                            + ". There may be none at these parameter values; try others, or a better [state]"
                            + (f.model().frame().isPresent() ? " and 'rotation-frequency'" : ""));
        }
        if (direct.isEmpty()) {
            context.warn("Newton's method did not converge from the given state. A wider search found the equilibrium"
                    + " where the branch starts; check that it is the one you meant.");
        }
        return new Equilibrium(
                parameters.frozen().named(found.get()),
                new NamedValues(
                        f.model().variables(),
                        Scaling.withExactZeros(f, Arrays.copyOf(found.get(), guess.length), scales)));
    }
}
