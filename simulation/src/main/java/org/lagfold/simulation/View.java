package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.Probe;

/** A step's section, and the expressions that it observes. */
record View(Optional<Observable> section, List<Observable> observed) {
    static final List<String> KEYS = List.of("section", "observe");
    private static final int MOST_OBSERVED = 1000;

    static View read(Setup setup) {
        List<Observable> observed = new ArrayList<>();
        for (Key key : setup.key("observe").map(Key::items).orElse(List.of())) {
            if (observed.size() == MOST_OBSERVED) {
                throw key.error("a step observes at most " + MOST_OBSERVED
                        + " expressions; without 'observe', all variables are written");
            }
            Observable next = setup.observable(key);
            if (observed.stream().anyMatch(other -> other.name().equals(next.name()))) {
                throw key.error("'" + next.name() + "' is observed twice; remove one");
            }
            observed.add(next);
        }
        return new View(setup.key("section").map(setup::observable), List.copyOf(observed));
    }

    /** The names of the coordinates: what is observed, or else the variables. */
    List<String> coordinates(Model model) {
        return observed.isEmpty()
                ? model.variables()
                : observed.stream().map(Observable::name).toList();
    }

    /** Reads the {@link #coordinates} along a flow. */
    Reader on(Flow flow) {
        Probe[] probes =
                observed.stream().map(expression -> new Probe(expression, flow)).toArray(Probe[]::new);
        return (t, into, offset) -> {
            if (probes.length == 0) {
                flow.state(t, into, offset);
            }
            for (int k = 0; k < probes.length; k++) {
                into[offset + k] = probes[k].at(t);
            }
        };
    }

    @FunctionalInterface
    interface Reader {
        /** Writes the coordinates at a time in the last step into an array, from an offset on. */
        void read(double t, double[] into, int offset);
    }
}
