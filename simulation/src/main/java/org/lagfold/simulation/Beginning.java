package org.lagfold.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Solution;
import org.lagfold.simulation.flow.History;

/**
 * Makes the history of a simulation.
 *
 * @param stated the history that the step gives, for any parameter values
 * @param jumps the values of {@code initial}, by the position of the variable
 */
record Beginning(Solver solver, Function<NamedValues, DoubleFunction<double[]>> stated, Map<Integer, Double> jumps) {
    static final List<String> KEYS = List.of("history", "initial");

    static Beginning read(Setup setup, Solver solver) {
        Optional<Key> history = setup.key("history");
        if (history.isPresent() && setup.source() != Source.Stated.class) {
            throw history.get()
                    .error(
                            "'history' and 'from' both say where to start; remove one, or perturb the start with 'initial'");
        }
        List<String> variables = setup.model().variables();
        Map<Integer, Double> jumps = new HashMap<>();
        setup.key("initial")
                .ifPresent(initial -> initial.table(variables, "a variable of the equations", "{ x = 1 }")
                        .forEach(key -> jumps.put(variables.indexOf(key.name()), key.number())));
        return new Beginning(solver, setup.profile(history), Map.copyOf(jumps));
    }

    History from(Source source, NamedValues parameters, Context context) {
        History smooth;
        if (source instanceof Source.Continued continued) {
            smooth = after(continued.motion(), parameters);
        } else if (source instanceof Source.Found found) {
            DoubleFunction<double[]> stored = along(found.point().solution(), context);
            smooth = History.of(
                    0,
                    found.movement()
                            .<DoubleFunction<double[]>>map(movement -> t -> movement.at(t, stored.apply(t)))
                            .orElse(stored));
        } else {
            smooth = History.of(0, stated.apply(parameters));
        }
        double[] initial = smooth.initial().clone();
        jumps.forEach((i, value) -> initial[i] = value);
        return new History(smooth.start(), smooth.values(), initial, false);
    }

    /** Goes on from a motion. The clock is put back as far as it can be without changing the forcing's phase. */
    History after(Motion motion, NamedValues parameters) {
        Trajectory last = motion.last();
        double end = last.end();
        double start = solver.forcing()
                .map(forcing -> {
                    double cycles = end / forcing.period().applyAsDouble(motion.parameters());
                    double phase = cycles - Math.floor(cycles + 4 * Math.ulp(cycles));
                    return Math.max(0, phase) * forcing.period().applyAsDouble(parameters);
                })
                .orElse(solver.model().readsTime() ? end : 0);
        return History.of(start, t -> last.at(end + (t - start)));
    }

    /** A computed solution as a function of time, for one thread. */
    static DoubleFunction<double[]> along(Solution solution, Context context) {
        if (solution instanceof Equilibrium equilibrium) {
            double[] state = equilibrium.state().toArray();
            return t -> state;
        }
        if (!(solution instanceof Orbit orbit)) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "a motion cannot start from a connection, which has no beginning. Start from its saddle, or from an orbit nearby");
        }
        MeshLayout layout = orbit.profile().mesh();
        PeriodicMesh mesh =
                context.provider(Discretization.class, layout.discretization()).restore(layout);
        Stencil stencil = mesh.newStencil();
        double[] values = orbit.profile().values();
        int n = orbit.profile().variables().size();
        return t -> {
            mesh.locate(t / orbit.period(), stencil);
            double[] state = new double[n];
            for (int i = 0; i < n; i++) {
                state[i] = stencil.value(values, n, i);
            }
            return state;
        };
    }
}
