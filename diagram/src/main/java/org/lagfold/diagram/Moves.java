package org.lagfold.diagram;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.survey.Survey;

/**
 * What to try, and where. Branches in one parameter lie on the slice through the start, along the first parameter. In
 * two parameters, scouts also follow the basic solutions along the edges of the box, since a curve of their
 * bifurcations that is not closed, and meets no other, must cross an edge.
 */
final class Moves {
    private static final int SEARCHES_ON_SLICE = 16;
    private static final int SEARCHES_ON_EDGE = 4;

    private final Survey.Request request;
    private final DefiningSystem.Request step;
    private final FreeParameter first;

    /** The systems that need no other solution to start. */
    private final List<DefiningSystem> basic;

    Moves(Survey.Request request) {
        this.request = request;
        step = request.start();
        first = step.free().get(0);
        String origin = step.forcing().isPresent() ? Origin.GUESS : Origin.STATE;
        basic = request.systems().stream()
                .filter(system ->
                        system.curveParameters() == 1 && system.startsFrom().contains(origin))
                .toList();
    }

    /**
     * The branches through the study's state, and then the searches for others. A round is explored to its end before
     * the next, so that far equilibria cannot crowd out what the user's own leads to.
     */
    List<List<Attempt>> rounds() {
        NamedValues state = ((Origin.State) step.origin()).state();
        Origin rough = step.forcing()
                .<Origin>map(forcing ->
                        new Origin.Guess(t -> state.toArray(), forcing.period().applyAsDouble(step.parameters())))
                .orElse(step.origin());
        List<Attempt> own = basic.stream()
                .map(system -> new Attempt(system, rough, step.parameters(), List.of(first), 0, false))
                .toList();
        List<Attempt> attempts = new ArrayList<>(searches(state, first, step.parameters(), false));
        for (FreeParameter along : step.free()) {
            across(along)
                    .ifPresent(fixed -> Stream.of(
                                    fixed.range().low(), fixed.range().high())
                            .map(edge -> step.parameters().with(fixed.name(), edge))
                            .filter(edge -> !isSlice(along, edge))
                            .forEach(edge -> attempts.addAll(searches(state, along, edge, true))));
        }
        return List.of(own, attempts);
    }

    private List<Attempt> searches(NamedValues state, FreeParameter along, NamedValues line, boolean scout) {
        return basic.stream()
                .filter(system -> system.startsFrom().contains(Origin.SEARCH))
                .flatMap(system -> stations(along, scout).stream()
                        .map(value -> new Attempt(
                                system,
                                new Origin.Search(state),
                                line.with(along.name(), value),
                                List.of(along),
                                0,
                                scout)))
                .toList();
    }

    /**
     * Where a line is searched: at the start, and evenly but off the round numbers at which bifurcations like to lie.
     */
    private List<Double> stations(FreeParameter along, boolean scout) {
        int count = scout ? SEARCHES_ON_EDGE : SEARCHES_ON_SLICE;
        return Stream.concat(
                        Stream.of(step.parameters().get(along.name())),
                        IntStream.range(0, count)
                                .mapToObj(
                                        k -> along.range().low() + along.range().width() * (k + Math.E / 6) / count))
                .toList();
    }

    private Optional<FreeParameter> across(FreeParameter along) {
        return step.free().stream().filter(free -> !free.equals(along)).findFirst();
    }

    private boolean isSlice(FreeParameter along, NamedValues line) {
        return along.equals(first)
                && across(along).stream()
                        .allMatch(fixed ->
                                line.get(fixed.name()) == step.parameters().get(fixed.name()));
    }

    /** The user's marks that a branch can have. */
    Map<String, List<Double>> marks(Attempt attempt) {
        Map<String, List<Double>> marks = new LinkedHashMap<>(attempt.scout() ? Map.of() : request.marks());
        marks.keySet()
                .removeIf(name -> !attempt.varied().contains(name)
                        && !attempt.system().markable().contains(name));
        return marks;
    }

    /** Where a branch must have a located point, since other starts are made there and may lie on it. */
    Map<String, List<Double>> checkpoints(Attempt attempt) {
        FreeParameter last = attempt.free().get(attempt.free().size() - 1);
        List<Double> values = List.of();
        if (attempt.free().size() > 1) {
            values = List.of(step.parameters().get(last.name()));
        } else if (basic.contains(attempt.system())) {
            values = stations(last, attempt.scout());
        }
        // The ends are located anyway.
        return Map.of(
                last.name(),
                values.stream()
                        .filter(value -> last.range().low() < value
                                && value < last.range().high())
                        .toList());
    }

    /** All that may leave a point of a branch. */
    List<Attempt> from(Attempt parent, Point point, Event event) {
        Origin origin = new Origin.Found(point, event, parent.varied());
        NamedValues there = point.solution().parameters();
        List<Attempt> attempts = new ArrayList<>();
        for (DefiningSystem system : request.systems()) {
            if (system.curveParameters() == 1 && parent.free().size() == 1) {
                if (!parent.scout() || basic.contains(system)) {
                    int depth = parent.depth() + (point.solution() instanceof Orbit ? 1 : 0);
                    attempts.add(new Attempt(system, origin, there, parent.free(), depth, parent.scout()));
                }
            } else if (system.curveParameters() == step.free().size()) {
                attempts.add(new Attempt(system, origin, there, step.free(), 0, false));
            }
        }
        attempts.removeIf(attempt -> !attempt.system().branchesOff(attempt.request(step, step.context())));
        if (basic.contains(parent.system())
                && parent.depth() == 0
                && parent.system().startsFrom().contains(Event.END)
                && event.endsFor(EndReason.BOUND)
                && event.text(Event.NOTE).isEmpty()) {
            across(parent.free().get(0))
                    .filter(edge -> !isSlice(edge, there))
                    .ifPresent(
                            edge -> attempts.add(new Attempt(parent.system(), origin, there, List.of(edge), 0, true)));
        }
        return attempts;
    }
}
