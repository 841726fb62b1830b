package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;

/**
 * Drops a bifurcation of equilibria that the branch has passed before. A Hopf curve that loops crosses itself at a
 * Hopf-Hopf point, and meets it once with each frequency.
 */
final class DuplicateFilter implements Continuation.Listener {
    private record Passed(Equilibrium at, Event event) {}

    private final Continuation.Listener next;
    private final List<Passed> passed = new ArrayList<>();

    DuplicateFilter(Continuation.Listener next) {
        this.next = next;
    }

    @Override
    public void accept(Continuation.Side side, Point point, boolean stepped) {
        List<Event> fresh =
                point.events().stream().filter(event -> isNew(point, event)).toList();
        next.accept(side, new Point(point.solution(), point.spectrum(), point.fields(), fresh), stepped);
    }

    private boolean isNew(Point point, Event event) {
        if (!event.isBifurcation() || !(point.solution() instanceof Equilibrium at)) {
            return true;
        }
        return passed.stream().noneMatch(old -> same(old, at, event)) && passed.add(new Passed(at, event));
    }

    private static boolean same(Passed old, Equilibrium at, Event event) {
        double[] state = at.state().toArray();
        double[] oldState = old.at.state().toArray();
        double[] moved =
                Vectors.plus(at.parameters().toArray(), -1, old.at.parameters().toArray());
        double frequency = event.number(Types.FREQUENCY).orElse(0);
        double error = event.error() + old.event.error();
        return event.type().equals(old.event.type())
                && Vectors.norm(moved) <= 3 * error
                && Math.abs(frequency - old.event.number(Types.FREQUENCY).orElse(0)) <= 1e-7 * frequency
                && IntStream.range(0, state.length)
                        .allMatch(i -> Math.abs(state[i] - oldState[i])
                                <= 1e-8 * Math.abs(state[i]) + 1e-12 * Vectors.norm(state) + Math.min(error, 1e-12));
    }
}
