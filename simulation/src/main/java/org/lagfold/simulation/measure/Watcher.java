package org.lagfold.simulation.measure;

import java.util.List;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.flow.Flow;

/** Something that is measured along a flow. */
@FunctionalInterface
public interface Watcher {
    /** Looks at the step that was just taken: the piece, from its start up to a time. */
    void watch(Piece piece, double end);

    /** Takes a flow up to a time, and shows each step to the watchers in their order. */
    static void follow(Flow flow, double until, List<Watcher> watchers) {
        Watcher[] all = watchers.toArray(Watcher[]::new);
        while (flow.time() < until) {
            flow.step(until);
            for (Watcher watcher : all) {
                watcher.watch(flow.past().last(), flow.time());
            }
        }
    }
}
