package org.lagfold.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Types;

/** The bifurcation diagrams of a study. Curves share one if they vary the same parameters. */
record Diagrams(StudyResult result, List<Curve> curves) {
    /** Further variables can be chosen in the page. */
    private static final int MOST_DRAWN = 3;

    /** The figures under their headings, planes of parameters first. */
    Map<String, List<Figure>> all() {
        Map<Set<String>, List<Curve>> groups = new LinkedHashMap<>();
        curves.stream()
                .filter(curve ->
                        curve.branch().cover().isEmpty() && !curve.varied().isEmpty())
                .sorted(Comparator.comparing(curve -> curve.varied().size() == 1))
                .forEach(curve -> groups.computeIfAbsent(Set.copyOf(curve.varied()), key -> new ArrayList<>())
                        .add(curve));
        Map<String, List<Figure>> figures = new LinkedHashMap<>();
        for (List<Curve> group : groups.values()) {
            List<String> varied = group.get(0).varied();
            figures.put(
                    "Varying " + varied.stream().map(Lettering::plain).collect(Collectors.joining(" and ")),
                    varied.size() == 1 ? along(varied.get(0), group) : List.of(plane(varied, group)));
        }
        return figures;
    }

    private List<Figure> along(String parameter, List<Curve> group) {
        List<Curve> orbits =
                group.stream().filter(curve -> curve.first() instanceof Orbit).toList();
        List<Figure> figures = new ArrayList<>();
        Layers layers = Layers.of(group, result.parameters());
        for (String name : group.get(0).variables().stream().limit(MOST_DRAWN).toList()) {
            String caption = orbits.isEmpty() ? "" : "Orbits are drawn by their maximum and their minimum.";
            figures.add(along(parameter, Quantity.variable(name), caption, group, layers));
        }
        if (!orbits.isEmpty()) {
            figures.add(
                    along(parameter, Quantity.of(Types.PERIOD), "", orbits, Layers.of(orbits, result.parameters())));
        }
        return figures;
    }

    private static Plane along(String parameter, Quantity up, String caption, List<Curve> group, Layers layers) {
        Quantity across = Quantity.parameter(parameter);
        Plane.View view =
                new Plane.View(across, up, range(parameter, group), Axis.around(values(up, group), noise(group)));
        return new Plane(
                "diagram-" + parameter + "-" + up.name(),
                caption,
                Plane.Format.FULL,
                view,
                choices(group),
                layers.traces(),
                layers.markers(),
                List.of(),
                Optional.empty(),
                layers.legend());
    }

    private Plane plane(List<String> varied, List<Curve> group) {
        String x = varied.get(0);
        String y = varied.get(1);
        Layers layers = Layers.of(group, result.parameters());
        List<List<Xy>> shading = varied.size() == 2 ? StableRegion.outlines(x, y, group, curves) : List.of();
        Plane.View view =
                new Plane.View(Quantity.parameter(x), Quantity.parameter(y), range(x, group), range(y, group));
        String caption = "A curve is solid where no eigenvalue besides its critical ones is unstable."
                + (shading.isEmpty() ? "" : " The shading is where the curves establish a stable equilibrium.");
        return new Plane(
                "diagram-" + String.join("-", varied),
                caption,
                Plane.Format.FULL,
                view,
                choices(group),
                layers.traces(),
                layers.markers(),
                shading,
                Optional.empty(),
                shading.isEmpty()
                        ? layers.legend()
                        : layers.legendWith(Legend.Entry.area(StableRegion.COLOUR, "stable equilibrium")));
    }

    /** The curves that belong over a map. */
    Layers over(Plot map) {
        NamedValues values = map.parameters().orElse(result.parameters());
        Set<String> axes = Set.copyOf(
                List.of(Quantity.of(map.x()).name(), Quantity.of(map.y()).name()));
        return Layers.of(
                curves.stream()
                        .filter(curve -> curve.branch().cover().isEmpty()
                                && Set.copyOf(curve.varied()).equals(axes)
                                && curve.differences(values, axes).isEmpty())
                        .toList(),
                values);
    }

    /** The range that the study gives, unless the curves fill only a small part of it. */
    private static Axis range(String parameter, List<Curve> group) {
        DoubleSummaryStatistics reached = values(Quantity.parameter(parameter), group);
        DoubleSummaryStatistics box = new DoubleSummaryStatistics();
        box.combine(reached);
        for (Curve curve : group) {
            for (FreeParameter free : curve.step().vary()) {
                if (free.name().equals(parameter)) {
                    box.accept(free.range().low());
                    box.accept(free.range().high());
                }
            }
        }
        Axis whole = new Axis(box.getMin(), box.getMax());
        double filled = whole.fraction(reached.getMax()) - whole.fraction(reached.getMin());
        return filled > 0.6 || (filled >= 0 && group.stream().anyMatch(StableRegion::isSurveyed))
                ? whole
                : Axis.around(reached, 0);
    }

    private static DoubleSummaryStatistics values(Quantity quantity, List<Curve> group) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        group.forEach(curve -> quantity.in(curve.sheet()).forEach(level -> Axis.include(level, values)));
        return values;
    }

    /** The size below which an equilibrium's state cannot be told from zero. */
    private static double noise(List<Curve> group) {
        double least = Double.POSITIVE_INFINITY;
        for (Curve curve : group) {
            for (Curve.Special special : curve.special()) {
                if (curve.isSteady() && special.point().type().equals(Event.START)) {
                    least = Math.min(least, special.point().event().error());
                }
            }
        }
        return Double.isFinite(least) ? least : 0;
    }

    private static List<Quantity> choices(List<Curve> group) {
        Set<Quantity> choices = new LinkedHashSet<>();
        group.get(0).varied().forEach(name -> choices.add(Quantity.parameter(name)));
        Set<String> columns = new LinkedHashSet<>();
        group.forEach(curve -> columns.addAll(curve.sheet().columns().keySet()));
        for (String name :
                group.get(0).variables().stream().limit(Sheet.MOST_VARIABLES).toList()) {
            choices.add(Quantity.variable(name));
            for (String measure : List.of("max", "min", "mean")) {
                if (columns.contains(measure + "." + name)) {
                    choices.add(Quantity.measure(measure, name));
                }
            }
        }
        columns.stream()
                .filter(column -> !column.matches("(parameters|state|max|min|mean)\\..*"))
                .forEach(column -> choices.add(Quantity.of(column)));
        return List.copyOf(choices);
    }
}
