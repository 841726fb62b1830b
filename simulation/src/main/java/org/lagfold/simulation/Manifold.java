package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.report.Digits;
import org.lagfold.api.result.Value;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.Probe;
import org.lagfold.simulation.measure.Extrema;
import org.lagfold.simulation.measure.Section;
import org.lagfold.simulation.measure.Watcher;

/** One run of {@link UnstableManifold}. */
final class Manifold {
    private static final int ROWS_KEPT = 6000;
    private static final int POINTS_KEPT = 100_000;

    /** Limits that are nearer than this part of the extent are one. */
    private static final double SAME = 1e-3;

    private final Saddle saddle;
    private final View view;
    private final List<String> names;
    private final Output output;
    private final Context context;
    private final Output.Rows points;

    /** The times in one period at which the orbit itself crosses the section. */
    private final List<Double> ownCrossings = new ArrayList<>();

    private final List<double[]> limits = new ArrayList<>();
    private int curves;
    private int trajectories;

    Manifold(Saddle saddle, View view, List<String> names, Analysis.Request request) {
        this.saddle = saddle;
        this.view = view;
        this.names = names;
        output = request.output();
        context = request.context();
        points = output.table("curves", Trace.columns(List.of("(side)", "(curve)"), names), POINTS_KEPT);
        if (saddle.isOrbit() && view.section().isPresent()) {
            Flow flow = saddle.leave(0, 0);
            Section section = new Section(new Probe(view.section().get(), flow), ownCrossings::add);
            // The window is moved off 0, where an orbit's phase condition may have put a crossing.
            Watcher.follow(flow, 1.0137 * saddle.returnTime(), List.of(section));
            ownCrossings.removeIf(t -> t < 0.0137 * saddle.returnTime());
            if (ownCrossings.isEmpty()) {
                throw new ComputationException(
                        ComputationException.Reason.BAD_START,
                        "'" + view.section().get().name()
                                + "' never falls through 0 on the orbit. Choose a section that it crosses.");
            }
        }
    }

    /** Follows each side for the given time, or until it settles. A side that fails does not stop the other. */
    void grow(Optional<Double> time, int most) {
        if (view.section().isPresent() && names.size() >= 2) {
            Plot.Kind kind = saddle.isOrbit() ? Plot.Kind.LINES : Plot.Kind.DOTS;
            output.plot(Plot.of(
                            kind,
                            "curves",
                            names.get(0),
                            names.get(1),
                            "The manifold where " + view.section().get().name() + " falls through 0.")
                    .by("(curve)"));
        }
        List<ComputationException> failures = new ArrayList<>();
        for (int side : saddle.flips() ? List.of(1) : List.of(1, -1)) {
            try {
                growSide(side, time, most);
            } catch (ComputationException e) {
                failures.add(new ComputationException(e.reason(), "on the side " + name(side) + ", " + e.getMessage()));
            }
            output.progress(side > 0 ? 0.5 : 1);
        }
        output.field("trajectories", new Value.Count(trajectories));
        output.field(
                "limits",
                new Value.Tuples(limits.stream()
                        .map(point -> DoubleStream.of(point).boxed().toList())
                        .toList()));
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    private static String name(int side) {
        return side > 0 ? "plus" : "minus";
    }

    private void growSide(int side, Optional<Double> time, int most) {
        Fan fan = new Fan(Math.max(1, ownCrossings.size()));
        List<double[]> crossings = new ArrayList<>();
        fan.add(0, crossings);
        try {
            double duration = lead(saddle.leave(side, 0), side, time, crossings);
            while (saddle.isOrbit()) {
                Set<Double> wanted = fan.wanted(fan.extent(names.size()));
                if (wanted.isEmpty()) {
                    break;
                }
                if (fan.size() + wanted.size() > most) {
                    context.warn("the curves on the side " + name(side)
                            + " are cut where they are still coarse, or where they"
                            + " touch the section; raise 'max-trajectories', shorten 'time', or try another section");
                    break;
                }
                for (double position : wanted) {
                    Flow flow = saddle.leave(side, position);
                    List<double[]> more = new ArrayList<>();
                    Watcher.follow(flow, duration, watchers(flow, more));
                    fan.add(position, more);
                }
            }
        } finally {
            trajectories += fan.size();
            for (List<Fan.Vertex> curve : saddle.isOrbit() ? fan.resolved(fan.extent(names.size())) : fan.curves()) {
                curves++;
                curve.forEach(vertex ->
                        points.add(DoubleStream.concat(DoubleStream.of(side, curves), DoubleStream.of(vertex.at()))
                                .toArray()));
            }
        }
    }

    /** Follows and records a side's first trajectory, notes where it settles, and returns how long it ran. */
    private double lead(Flow flow, int side, Optional<Double> time, List<double[]> crossings) {
        Series series = new Series(name(side), ROWS_KEPT, flow, view, output);
        Strands strands = new Strands();
        series.write(0);
        Extrema whole = new Extrema(flow.variables());
        double leaving = saddle.returnTime() * (1 - Math.log(saddle.closeness()) / saddle.growth());
        double stride = 4 * Math.max(saddle.returnTime(), flow.longestDelay());
        double end = time.orElse(10 * leaving + 100 * stride);
        List<Watcher> always = watchers(flow, crossings);
        always.addAll(List.of(series, whole, (piece, reached) -> strands.add(series.row())));
        List<double[]> limit = List.of();
        while (flow.time() < end && (limit.isEmpty() || time.isPresent())) {
            Extrema recent = new Extrema(flow.variables());
            int before = crossings.size();
            Watcher.follow(
                    flow,
                    Math.min(end, flow.time() + stride),
                    Stream.concat(always.stream(), Stream.of(recent)).toList());
            if (flow.time() > leaving
                    && IntStream.range(0, flow.variables()).allMatch(i -> recent.range(i) <= rest(whole, i))) {
                double[] state = new double[names.size()];
                view.on(flow).read(flow.time(), state, 0);
                limit = List.of(state);
            } else if (flow.time() > leaving && crossings.size() > before) {
                limit = Limit.of(crossings, Limit.extent(crossings, names.size()));
            }
        }
        draw(series, strands, name(side) + "-strands");
        flow.cautions().forEach(caution -> context.warn("on the side " + name(side) + ", " + caution));
        if (limit.isEmpty() && time.isEmpty()) {
            context.warn("the side " + name(side) + " has not settled by t = " + Digits.significant(end, 4)
                    + (view.section().isEmpty()
                            ? "; give a 'section' to recognize a periodic limit, or a 'time'"
                            : "; give a 'time' to follow it for longer or shorter"));
        }
        double[] extent = Limit.extent(
                Stream.of(crossings, limits, limit).flatMap(List::stream).toList(), names.size());
        for (double[] point : limit) {
            if (limits.stream().allMatch(known -> Limit.distance(known, point, extent) > SAME)) {
                limits.add(point);
            }
        }
        return flow.time();
    }

    /** A slow trajectory sweeps the manifold, while its last rows would show only its limit. */
    private void draw(Series series, Strands strands, String table) {
        strands.write(table, series.columns(), output);
        String caption = "A trajectory on each side of the saddle; of a long one, stretches from all along it.";
        Plot flat =
                series.portrait(caption).orElse(series.courses(caption).get(0).named("series"));
        for (Plot plot :
                Stream.concat(Stream.of(flat), series.space(caption).stream()).toList()) {
            Plot own = Plot.of(plot.kind(), table, plot.x(), plot.y(), caption)
                    .named(plot.name())
                    .by(Strands.NUMBER);
            output.plot(plot.z().map(own::inSpace).orElse(own));
        }
    }

    /** The movement of a variable that counts as rest. */
    private double rest(Extrema whole, int i) {
        return Math.max(1e-6 * whole.range(i), 30 * context.tolerance() * whole.size(i));
    }

    /** Collects crossings from halfway between two of the orbit's own, so that all trajectories count alike. */
    private List<Watcher> watchers(Flow flow, List<double[]> crossings) {
        double from = ownCrossings.isEmpty()
                ? 0
                : (ownCrossings.get(0)
                                + (ownCrossings.size() > 1
                                        ? ownCrossings.get(1)
                                        : ownCrossings.get(0) + saddle.returnTime()))
                        / 2;
        View.Reader reader = view.on(flow);
        List<Watcher> watchers = new ArrayList<>();
        view.section()
                .ifPresent(level -> watchers.add(new Section(new Probe(level, flow), t -> {
                    if (t > from) {
                        double[] point = new double[names.size()];
                        reader.read(t, point, 0);
                        crossings.add(point);
                    }
                })));
        return watchers;
    }
}
