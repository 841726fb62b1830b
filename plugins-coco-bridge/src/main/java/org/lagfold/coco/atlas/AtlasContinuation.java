package org.lagfold.coco.atlas;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.EndReason;

/**
 * Covers a solution manifold of dimension k >= 2 with charts, by Henderson's method (2002). {@link Atlas} grows the
 * charts, {@link Cell} says where one is missing, and {@link Triangulation} joins those of a surface. A chart costs a
 * few factorizations and one spectrum, and their number grows like the fineness to the power k. Bifurcations are not
 * located, and a sheet that crosses this one is not followed.
 */
public final class AtlasContinuation implements Continuation {
    private static final Option<Integer> MAX_POINTS =
            Option.count("max-points", 2, 10_000_000, "The most charts on a manifold; 20000 unless given.");
    private static final Option<Double> MAX_STEP = Option.positive(
            "max-step", "The largest change of the first varied parameter between neighbouring charts.");
    private static final Option<Double> REFINEMENT = new Option<>(
            "refinement",
            Double.class,
            "How many times smaller than by default the charts are.",
            x -> 0.5 <= x && x <= 100,
            "a number from 0.5 to 100");
    private static final int DEFAULT_CHARTS = 20_000;

    /** A cell begins as a cube with 2^k corners. */
    private static final int HIGHEST_DIMENSION = 6;

    /** How often the charts round a flaw in the triangulation are made smaller. */
    private static final int REPAIRS = 5;

    @Override
    public String id() {
        return "atlas";
    }

    @Override
    public String description() {
        return "Covers a manifold of dimension 2 to " + HIGHEST_DIMENSION + " with charts, and triangulates a surface.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MAX_POINTS, MAX_STEP, REFINEMENT);
    }

    @Override
    public boolean covers(int dimension) {
        return 2 <= dimension && dimension <= HIGHEST_DIMENSION;
    }

    @Override
    public void follow(Request request, Listener listener) {
        Context context = request.context();
        ZeroProblem problem = request.seed().problem();
        int dimension = problem.unknowns() - problem.equations();
        Sizing sizing = Sizing.of(
                dimension,
                context.setting(REFINEMENT).orElse(1.0),
                request.free().get(0).name(),
                context.setting(MAX_STEP).orElse(Double.POSITIVE_INFINITY));
        Projector projector = new Projector(context.chosen(Corrector.class).open(context));
        Reporter reporter = new Reporter(listener, projector, context);
        Stepper stepper = new Stepper(projector, sizing, bounds(request));
        Neighbours neighbours = new Neighbours(request.free(), projector);
        Atlas atlas = new Atlas(
                stepper,
                neighbours,
                sizing,
                reporter,
                context.setting(MAX_POINTS).orElse(DEFAULT_CHARTS));

        listener.covered(Cover.begun(dimension));
        atlas.begin(stepper.first(new Departure(projector, reporter).from(request.seed(), request.free()))
                .orElseThrow(() -> new ComputationException(
                        ComputationException.Reason.BAD_START,
                        "the manifold leaves the ranges in 'vary' at its start. Widen them")));
        Optional<Triangulation> surface =
                dimension == 2 ? Optional.of(triangulate(atlas, neighbours, context)) : Optional.empty();
        listener.covered(new Cover(
                dimension,
                surface.map(Triangulation::triangles).orElse(List.of()),
                surface.map(Triangulation::area).orElse(0.0),
                atlas.charts().stream()
                        .flatMap(chart -> chart.standsOn().stream())
                        .map(Level::describe)
                        .distinct()
                        .sorted()
                        .toList()));
        new Marks(projector, reporter, context).locate(request.marks(), atlas.charts());
        Audit audit = new Audit(atlas, reporter, context);
        audit.accuracy();
        audit.ends();
    }

    private static List<Level.Pin> bounds(Request request) {
        return Stream.concat(
                        request.free().stream().map(free -> new Seed.Bound(free.name(), free.range(), EndReason.BOUND)),
                        request.seed().bounds().stream())
                .flatMap(bound -> Stream.of(
                        new Level.Pin(bound.name(), bound.range().low(), false),
                        new Level.Pin(bound.name(), bound.range().high(), true)))
                .toList();
    }

    /** An atlas that is unfinished has ragged edges anyway, and {@link Audit} says so. */
    private static Triangulation triangulate(Atlas atlas, Neighbours neighbours, Context context) {
        for (int k = 0; ; k++) {
            Triangulation surface = new Triangulation(atlas.charts(), neighbours);
            List<Chart> flaws = surface.flaws();
            if (flaws.isEmpty()
                    || atlas.charts(Chart.State.CLOSED).size() < atlas.charts().size()) {
                return surface;
            }
            if (k == REPAIRS) {
                context.warn("The triangles do not fit together at " + flaws.size() + " charts, first at "
                        + flaws.get(0).patch().describe()
                        + ". So 'euler' and 'boundaryEdges' are not those of the manifold,"
                        + " and 'area' may be off. Try another 'refinement'.");
                return surface;
            }
            atlas.refine(flaws);
        }
    }
}
