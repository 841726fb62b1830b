package org.lagfold.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;

/**
 * What one figure shows: a quantity against a parameter for all steps that vary it alone, or the plane of two. Knows nothing of pixels.
 *
 * @param noise the size below which an equilibrium's state cannot be told from zero
 */
record Diagram(
        String heading,
        String parameter,
        String quantity,
        String caption,
        List<Curve> curves,
        List<Marker> markers,
        double noise) {
    static final int MOST_VARIABLES = 6;

    /** A stretch of a branch in one style. */
    record Curve(Series series, LineStyle style, List<Xy> points) {}

    /** A special point; an orbit appears twice, and is labelled at its maximum. */
    record Marker(Series series, SpecialPoint point, Xy at, boolean labelled) {
        /** Whether an earlier step has shown the same bifurcation, as where two curves meet. */
        boolean repeats(Marker other) {
            double near = 10 * (point.event().error() + other.point.event().error());
            return !series.equals(other.series)
                    && point.isBifurcation()
                    && point.type().equals(other.point.type())
                    && at.distance(other.at) <= near;
        }

        /** A resonance goes by its ratio, which says more than its number along the curve. */
        String text() {
            return point.type().equals(Types.RESONANCE)
                    ? point.event().text(Types.RATIO).orElse(point.label())
                    : point.label();
        }

        String tooltip(String parameter) {
            return series.step() + "." + point.label() + ", " + parameter + " = " + Digits.significant(at.x(), 6);
        }
    }

    /** For each pair of parameters their plane; for each single one, the first variables and the period. */
    static List<Diagram> all(StudyResult result) {
        Map<Set<String>, List<StepResult>> groups = new LinkedHashMap<>();
        result.steps().stream()
                .filter(step -> step.cover().isEmpty())
                .forEach(step -> groups.computeIfAbsent(Set.copyOf(varied(step)), key -> new ArrayList<>())
                        .add(step));
        List<Diagram> diagrams = new ArrayList<>();
        for (List<StepResult> steps : groups.values()) {
            List<String> names = varied(steps.get(0));
            if (names.size() == 2) {
                diagrams.add(of(
                        result,
                        steps,
                        names.get(0),
                        names.get(1),
                        "A curve of local bifurcations is solid where it bounds a region of stability, and dashed where the solution is unstable on both sides.",
                        solution -> List.of(solution.parameters().get(names.get(1)))));
            }
            if (names.size() != 1) {
                continue;
            }
            String parameter = names.get(0);
            boolean orbits = solutions(steps).anyMatch(Orbit.class::isInstance);
            for (String name : variables(steps).stream().limit(MOST_VARIABLES).toList()) {
                String caption = orbits ? "Orbits are drawn by the maximum and the minimum of " + name + "." : "";
                diagrams.add(of(result, steps, parameter, name, caption, solution -> levels(solution, name)));
            }
            if (orbits) {
                diagrams.add(of(result, steps, parameter, SpecialPoint.PERIOD, "", Diagram::period));
            }
        }
        return diagrams;
    }

    private static List<String> varied(StepResult step) {
        return step.vary().stream().map(FreeParameter::name).toList();
    }

    static List<String> variables(List<StepResult> steps) {
        return solutions(steps)
                .flatMap(solution -> variables(solution).stream())
                .distinct()
                .toList();
    }

    private static List<String> variables(Solution solution) {
        if (solution instanceof Connection connection) {
            return connection.profile().variables();
        }
        return solution instanceof Orbit orbit
                ? orbit.profile().variables()
                : ((Equilibrium) solution).state().names();
    }

    /** One solution of each branch. */
    private static Stream<Solution> solutions(List<StepResult> steps) {
        return steps.stream()
                .flatMap(step -> step.branches().stream())
                .flatMap(branch -> branch.points().stream().limit(1))
                .map(Point::solution);
    }

    private static List<Double> levels(Solution solution, String variable) {
        if (solution instanceof Orbit orbit && orbit.max().names().contains(variable)) {
            return List.of(orbit.max().get(variable), orbit.min().get(variable));
        }
        if (solution instanceof Equilibrium point && point.state().names().contains(variable)) {
            return List.of(point.state().get(variable));
        }
        return List.of();
    }

    private static List<Double> period(Solution solution) {
        return solution instanceof Orbit orbit ? List.of(orbit.period()) : List.of();
    }

    private static Diagram of(
            StudyResult result,
            List<StepResult> steps,
            String parameter,
            String quantity,
            String caption,
            Function<Solution, List<Double>> levels) {
        Function<Point, List<Xy>> positions = point -> levels.apply(point.solution()).stream()
                .map(y -> new Xy(point.solution().parameters().get(parameter), y))
                .toList();
        List<Curve> curves = new ArrayList<>();
        List<Marker> markers = new ArrayList<>();
        for (StepResult step : steps) {
            Series series = Series.of(step, result);
            step.branches()
                    .forEach(branch -> curves.addAll(
                            curves(series, branch, positions, step.vary().size() > 1)));
            for (SpecialPoint point : step.special()) {
                List<Xy> places = positions.apply(point.point());
                boolean shown = point.isBifurcation()
                        || point.type().equals(Event.MARK)
                        || (point.type().equals(Event.START) && step.points().size() == 1);
                for (int level = 0; shown && level < places.size(); level++) {
                    Marker marker = new Marker(series, point, places.get(level), level == 0);
                    if (markers.stream().noneMatch(marker::repeats)) {
                        markers.add(marker);
                    }
                }
            }
        }
        double noise = steps.stream()
                .flatMap(step -> step.special(Event.START).stream())
                .filter(start -> start.point().solution() instanceof Equilibrium)
                .mapToDouble(start -> start.event().error())
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        return new Diagram(
                "Varying " + String.join(" and ", varied(steps.get(0))),
                parameter,
                quantity,
                caption,
                curves,
                markers,
                noise);
    }

    private static List<Curve> curves(
            Series series, Branch branch, Function<Point, List<Xy>> positions, boolean critical) {
        List<Point> points = branch.points();
        List<List<Xy>> places = points.stream().map(positions).toList();
        List<Curve> curves = new ArrayList<>();
        int first = 0;
        while (first < points.size() - 1) {
            LineStyle style = LineStyle.between(points.get(first), points.get(first + 1), critical);
            int last = first + 1;
            while (last < points.size() - 1
                    && LineStyle.between(points.get(last), points.get(last + 1), critical) == style) {
                last++;
            }
            for (int level = 0; level < places.get(first).size(); level++) {
                List<Xy> stretch = new ArrayList<>();
                for (List<Xy> place : places.subList(first, last + 1)) {
                    stretch.add(place.get(level));
                }
                curves.add(new Curve(series, style, stretch));
            }
            first = last;
        }
        return curves;
    }

    /** Everything that the axes must hold. */
    Stream<Xy> positions() {
        return Stream.concat(
                curves.stream().flatMap(curve -> curve.points().stream()),
                markers.stream().map(Marker::at));
    }
}
