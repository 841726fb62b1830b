package org.lagfold.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.model.text.Suggestions;

/**
 * A step's {@code from} and {@code near}.
 *
 * @param label a type with or without a number; empty for all points that suit
 */
record PointReference(String step, String label, Map<String, Double> near) {
    private static final String FORM = "a step and one of its points, in quotes, such as \"steady.hopf\"";

    /** The name of the step that a {@code from} refers to. */
    static String stepOf(Entry from) {
        return from.text(FORM).split("\\.", 2)[0];
    }

    static PointReference read(Entry from, Optional<Entry> near, StepPlan parent, Task.Branching branch, Plugin child) {
        String text = from.text(FORM);
        Set<String> reported = new TreeSet<>(branch.detects());
        reported.addAll(List.of(Event.START, Event.END, Event.MARK));
        if (!text.contains(".")) {
            if (child instanceof DefiningSystem system && system.startsFrom().contains(Origin.SEVERAL)) {
                return whole(from, near, parent, reported, system);
            }
            throw from.place()
                    .error("'" + child.id() + "' starts from one point, not from a whole step; write \"" + text
                            + ".TYPE\" with a type from "
                            + Wording.list(reported.stream()
                                    .filter(type -> accepts(child, type))
                                    .toList()));
        }
        int dot = text.indexOf('.');
        String label = text.substring(dot + 1);
        String type = typeOf(label);
        Place place = from.place().within(text, dot + 1);
        if (!reported.contains(type)) {
            throw place.error(
                    Wording.unknown(type, "a type of point that step '" + parent.name() + "' can find", reported));
        }
        if (label.startsWith(type + "-0")) {
            throw place.error("labels count from 1, without leading zeros; the first is '" + type + "-1'");
        }
        if (type.equals(Event.MARK) && branch.marks().isEmpty()) {
            throw place.error("step '" + parent.name() + "' has no marks; give it a 'mark'");
        }
        // A bifurcation that does not suit is left for the run, which can then list the points that do.
        if (!branch.detects().contains(type) && child instanceof DefiningSystem system && !accepts(system, type)) {
            throw place.error(cannotStart(system, type));
        }
        if (near.isPresent() && !label.equals(type)) {
            throw near.get()
                    .keyPlace()
                    .error("'" + label + "' already names one point; remove 'near', or write \"" + parent.name() + "."
                            + type + "\"");
        }
        return new PointReference(
                parent.name(), label, near.map(entry -> targets(entry, parent)).orElse(Map.of()));
    }

    private static PointReference whole(
            Entry from, Optional<Entry> near, StepPlan parent, Set<String> reported, DefiningSystem system) {
        if (Collections.disjoint(reported, system.startsFrom())) {
            throw from.place()
                    .error("step '" + parent.name() + "' finds no point that '" + system.id()
                            + "' can start from; that needs " + suitable(system));
        }
        if (near.isPresent()) {
            throw near.get()
                    .keyPlace()
                    .error("'from' names all points of step '" + parent.name()
                            + "'; remove 'near', or add a type after a dot");
        }
        return new PointReference(parent.name(), "", Map.of());
    }

    /** An analysis can start from any solution. */
    private static boolean accepts(Plugin child, String type) {
        return !(child instanceof DefiningSystem system) || system.startsFrom().contains(type);
    }

    private static String typeOf(String label) {
        return label.replaceFirst("-\\d+$", "");
    }

    private static String cannotStart(DefiningSystem system, String type) {
        return "'" + system.id() + "' cannot start from a point of type '" + type + "'; it starts from "
                + suitable(system);
    }

    private static String suitable(DefiningSystem system) {
        Set<String> types = new TreeSet<>(system.startsFrom());
        types.removeAll(Set.of(Origin.STATE, Origin.GUESS, Origin.SEVERAL, Origin.SEARCH));
        return types.isEmpty() ? "no point" : Wording.list(types);
    }

    private static Map<String, Double> targets(Entry near, StepPlan parent) {
        List<String> usual = new ArrayList<>(parent.varied());
        usual.addAll(List.of(Types.PERIOD, Types.FREQUENCY));
        Map<String, Double> targets = new LinkedHashMap<>();
        for (Entry target : near.table("{ tau = 7.3 }").entries()) {
            String name = target.key();
            if (!parent.varied().contains(name)
                    && parent.source().model().parameters().contains(name)) {
                throw target.keyPlace()
                        .error("step '" + parent.name() + "' does not vary '" + name
                                + "', so it cannot tell the points apart; choose from " + Wording.list(usual));
            }
            // Any other name may be a field of the event, which only the run can tell.
            if (!usual.contains(name) && Suggestions.nearest(name, usual).isPresent()) {
                throw target.keyPlace().error(Wording.unknown(name, "a number that these points have", usual));
            }
            targets.put(name, target.number());
        }
        return targets;
    }

    boolean namesAll() {
        return label.isEmpty();
    }

    /** All of the parent's points that suit. */
    List<SpecialPoint> resolveAll(StepResult parent, DefiningSystem system) {
        List<SpecialPoint> points = parent.special().stream()
                .filter(point -> accepts(system, point.type()))
                .toList();
        if (points.isEmpty()) {
            throw badStart("step '" + step + "' found no " + suitable(system) + ". " + found(parent));
        }
        return points;
    }

    /** The point among the parent's results. */
    SpecialPoint resolve(StepResult parent, Plugin child) {
        List<SpecialPoint> candidates = parent.special().stream()
                .filter(point -> point.label().equals(label) || point.type().equals(label))
                .toList();
        if (candidates.isEmpty()) {
            throw badStart("step '" + step + "' found no '" + label + "'. " + found(parent));
        }
        if (child instanceof DefiningSystem system && !accepts(system, typeOf(label))) {
            throw badStart(cannotStart(system, typeOf(label)) + ". " + found(parent));
        }
        Map<String, Double> scales = new LinkedHashMap<>();
        near.forEach((name, target) -> scales.put(name, scale(name, target, candidates, parent)));
        return candidates.stream()
                .min(Comparator.comparingDouble(point -> distance(point, scales)))
                .orElseThrow();
    }

    /** A parameter is measured by the width of its range, anything else by its own size. */
    private static double scale(String name, double target, List<SpecialPoint> candidates, StepResult parent) {
        for (FreeParameter free : parent.vary()) {
            if (free.name().equals(name)) {
                return free.range().width();
            }
        }
        double size = Math.max(Math.abs(target), Double.MIN_NORMAL);
        for (SpecialPoint point : candidates) {
            double value = point.number(name)
                    .orElseThrow(() -> badStart("'near' names '" + name + "', which the point " + parent.name() + "."
                            + point.label() + " does not have; use a parameter, or a number that the table shows"));
            size = Math.max(size, Math.abs(value));
        }
        return size;
    }

    private double distance(SpecialPoint point, Map<String, Double> scales) {
        double distance = 0;
        for (Map.Entry<String, Double> target : near.entrySet()) {
            double difference = point.number(target.getKey()).orElseThrow() - target.getValue();
            distance = Math.hypot(distance, difference / scales.getOrDefault(target.getKey(), 1.0));
        }
        return distance;
    }

    private static String found(StepResult parent) {
        List<String> varied = parent.vary().stream().map(FreeParameter::name).toList();
        List<String> points = parent.special().stream()
                .map(point -> varied.isEmpty()
                        ? point.label()
                        : point.label() + " ("
                                + Wording.values(point.point().solution().parameters(), varied) + ")")
                .toList();
        if (points.isEmpty()) {
            return "It has no points; mend that step first.";
        }
        return "Its points are " + Wording.list(points) + ". Start from one of these, or "
                + (parent.complete() ? "widen its range." : "mend that step, which failed.");
    }

    private static ComputationException badStart(String message) {
        return new ComputationException(Reason.BAD_START, message);
    }
}
