package org.lagfold.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;

/** Follows both sides of the unstable manifold of an equilibrium or orbit with one unstable direction. */
public final class UnstableManifold implements Analysis {
    private static final Option<Integer> MOST = Option.count("max-trajectories", 1, 100_000, "the most on each side");
    private static final int DEFAULT_MOST = 128;

    @Override
    public String id() {
        return "unstable-manifold";
    }

    @Override
    public String description() {
        return "The unstable manifold of an equilibrium or orbit with one unstable direction.";
    }

    @Override
    public List<String> keys() {
        return Stream.of(View.KEYS, List.of(Protocol.TIME.key(), MOST.key()), Solver.KEYS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Job plan(Setup setup) {
        if (setup.source() != Source.Found.class) {
            throw setup.error(
                    "an unstable manifold starts from a computed equilibrium or orbit; add a key such as from = \"orbits.mark\"");
        }
        setup.key("set").ifPresent(set -> {
            throw set.error(
                    "the point is no solution at other parameter values; remove 'set', and mark a point at those values");
        });
        Solver solver = Solver.read(setup);
        View view = View.read(setup);
        Optional<Double> time = Solver.value(setup, Protocol.TIME);
        int most = Solver.value(setup, MOST).orElse(DEFAULT_MOST);
        return request -> {
            Source.Found found = (Source.Found) request.source();
            if (found.movement().isPresent()) {
                throw new ComputationException(
                        ComputationException.Reason.BAD_START,
                        "the unstable manifold of a wave is not computed. Simulate from the wave, with 'initial' to push it off");
            }
            Saddle saddle = new Saddle(solver, found.point(), request.context());
            new Manifold(saddle, view, view.coordinates(solver.model()), request).grow(time, most);
        };
    }
}
