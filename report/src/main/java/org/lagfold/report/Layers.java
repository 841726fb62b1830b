package org.lagfold.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;

/** The lines, markers and legend of some curves that share a figure. */
record Layers(List<Plane.Trace> traces, List<Plane.Marker> markers, List<Legend.Entry> legend) {
    private static final double WIDTH = 1.8;
    private static final double TONGUE_WIDTH = 1.3;

    /** Takes the parameters that the study begins with; the legend says where a curve has others. */
    static Layers of(List<Curve> curves, NamedValues usual) {
        Map<String, Pen> pens = new LinkedHashMap<>();
        List<String> series =
                curves.stream().map(curve -> series(curve, curves, usual)).toList();
        colour(curves, series, pens);
        List<Plane.Trace> traces = new ArrayList<>();
        Set<LineStyle> styles = new TreeSet<>();
        Map<Plane.Marker, SpecialPoint> markers = new LinkedHashMap<>();
        for (int k = 0; k < curves.size(); k++) {
            Curve curve = curves.get(k);
            Pen pen = Objects.requireNonNull(pens.get(series.get(k)));
            for (Curve.Stretch stretch : curve.stretches()) {
                traces.add(new Plane.Trace(curve.sheet(), stretch.from(), stretch.to(), pen.dashed(stretch.style())));
                styles.add(stretch.style());
            }
            mark(curve, pen.colour(), markers);
        }
        List<Legend.Entry> legend = new ArrayList<>();
        pens.forEach((name, pen) -> legend.add(new Legend.Entry(Legend.Sample.STROKE, pen, name)));
        boolean critical = !curves.isEmpty() && curves.get(0).varied().size() > 1;
        styles.forEach(style -> legend.add(new Legend.Entry(
                Legend.Sample.STROKE, Pen.line(Pen.GREY, WIDTH).dashed(style), style.meaning(critical))));
        explain(markers.values(), legend);
        List<Plane.Marker> ordered = new ArrayList<>(markers.keySet());
        // Where room is short, the rarer points get the labels.
        ordered.sort(Comparator.comparingInt(marker -> !marker.filled()
                ? Integer.MAX_VALUE
                : marker.text().contains(":") ? marker.text().length() : 0));
        return new Layers(traces, ordered, legend);
    }

    /** Its kind, and what sets it apart. In one parameter that includes its step, if other steps have the same kind. */
    private static String series(Curve curve, List<Curve> all, NamedValues usual) {
        String find = curve.branch().find();
        List<String> remarks = new ArrayList<>();
        if (curve.varied().size() == 1
                && all.stream()
                        .anyMatch(other -> other.branch().find().equals(find)
                                && !other.step().name().equals(curve.step().name()))) {
            remarks.add(curve.step().name());
        }
        for (String name : curve.differences(usual, curve.varied())) {
            remarks.add(Lettering.plain(name) + " = "
                    + Digits.significant(curve.first().parameters().get(name), 6));
        }
        return Vocabulary.words(find) + (remarks.isEmpty() ? "" : " (" + String.join(", ", remarks) + ")");
    }

    /** A kind has its own colour in every figure. Further series of a kind, and a plugin's kinds, take what is left. */
    private static void colour(List<Curve> curves, List<String> series, Map<String, Pen> pens) {
        List<String> spare = new ArrayList<>(Pen.COLOURS);
        curves.forEach(curve -> Vocabulary.colour(curve.branch().find()).ifPresent(spare::remove));
        Set<String> used = new HashSet<>();
        for (int k = 0; k < curves.size(); k++) {
            String find = curves.get(k).branch().find();
            if (!pens.containsKey(series.get(k))) {
                String colour = Vocabulary.colour(find)
                        .filter(used::add)
                        .orElseGet(() ->
                                spare.isEmpty() ? Pen.COLOURS.get(pens.size() % Pen.COLOURS.size()) : spare.remove(0));
                pens.put(series.get(k), Pen.line(colour, find.equals("tongues") ? TONGUE_WIDTH : WIDTH));
            }
        }
    }

    private static void mark(Curve curve, String colour, Map<Plane.Marker, SpecialPoint> markers) {
        List<SpecialPoint> earlier = List.copyOf(markers.values());
        for (Curve.Special special : curve.special()) {
            SpecialPoint point = special.point();
            if (point.isBifurcation()) {
                if (earlier.stream().noneMatch(other -> repeats(point, other))) {
                    String shade =
                            curve.varied().size() > 1 && !point.type().equals(Types.RESONANCE) ? Pen.INK : colour;
                    markers.put(
                            new Plane.Marker(curve.sheet(), special.row(), Vocabulary.label(point), shade, true),
                            point);
                }
            } else if (point.type().equals(Event.MARK)
                    || curve.branch().points().size() == 1) {
                markers.put(new Plane.Marker(curve.sheet(), special.row(), "", colour, false), point);
            }
        }
    }

    /** Whether two branches have met in one bifurcation. Mirror images share only their parameters. */
    private static boolean repeats(SpecialPoint point, SpecialPoint other) {
        if (!point.type().equals(other.type())) {
            return false;
        }
        double near = 10 * (point.event().error() + other.event().error());
        Map<String, Double> theirs = other.point().numbers();
        boolean plane = point.varied().size() > 1;
        return Double.isFinite(near)
                && point.point().numbers().entrySet().stream()
                        .filter(number -> !plane || number.getKey().startsWith("parameters."))
                        .allMatch(
                                number -> Math.abs(number.getValue() - theirs.getOrDefault(number.getKey(), Double.NaN))
                                        <= near + 1e-6 * Math.abs(number.getValue()));
    }

    private static void explain(Collection<SpecialPoint> points, List<Legend.Entry> legend) {
        Pen grey = Pen.line(Pen.GREY, 1);
        if (points.stream().anyMatch(point -> point.type().equals(Event.MARK))) {
            legend.add(new Legend.Entry(Legend.Sample.RING, grey, "mark"));
        }
        points.stream()
                .map(SpecialPoint::type)
                .distinct()
                .forEach(type -> Vocabulary.abbreviation(type)
                        .ifPresent(letters -> legend.add(
                                new Legend.Entry(Legend.Sample.NONE, grey, letters + ": " + Vocabulary.words(type)))));
    }

    /** The legend with an area before its abbreviations. */
    List<Legend.Entry> legendWith(Legend.Entry area) {
        List<Legend.Entry> entries = new ArrayList<>(legend);
        entries.add(
                (int) legend.stream()
                        .filter(entry -> entry.sample() != Legend.Sample.NONE)
                        .count(),
                area);
        return entries;
    }
}
