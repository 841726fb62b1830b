package org.lagfold.testkit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.DataTable;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Results of every shape that a run can have. */
final class Results {
    private static final List<FreeParameter> FREE =
            List.of(new FreeParameter("p", new Range(0, 3000)), new FreeParameter("τ", new Range(0, 2)));
    private static final Spectrum STABLE = new Spectrum(
            Spectrum.Kind.ROOTS,
            List.of(new Eigenvalue(new Complex(-1, 0), 1e-12)),
            -2,
            OptionalDouble.empty(),
            Optional.empty());

    private Results() {}

    /**
     * Solutions of each kind, a surface, an analysis, a diagram and a step that failed. The size multiplies their
     * states.
     */
    static StudyResult full(double size) {
        Profile profile = profile(size, true);
        Profile segment = profile(size, false);
        Spectrum unknown = Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, "they are not computed");
        IntFunction<Point> steady = k -> new Point(new Equilibrium(parameters(k), x(size * k)), STABLE, events(k));
        IntFunction<Point> orbit =
                k -> new Point(new Orbit(parameters(k), 2 + k, profile, x(size), x(-size), x(0)), unknown, events(k));
        IntFunction<Point> loop = k ->
                new Point(new Connection(parameters(k), x(0), x(0), 9, segment, x(size), x(-size)), STABLE, events(k));
        Findings findings = new Findings(
                Map.of("max.x", new Value.Real(size)),
                List.of(new DataTable(
                        "series",
                        List.of("t", "x"),
                        List.of(
                                new DataTable.Row(List.of(0.0, size), ""),
                                new DataTable.Row(List.of(1.5, Double.NaN), "undefined")),
                        0)),
                List.of(Plot.of(Plot.Kind.LINES, "series", "t", "x", "A series.")),
                Optional.empty());
        return of(
                step("steady", "equilibria", 1, steady, Optional.empty()),
                step("orbits", "periodic-orbits", 1, orbit, Optional.empty()),
                step("loop", "connection", 2, loop, Optional.empty()),
                step(
                        "surface",
                        "equilibria",
                        2,
                        steady,
                        Optional.of(new Cover(2, List.of(new Cover.Triangle(0, 1, 2)), 1.5, List.of()))),
                new StepResult(
                        "motion",
                        "simulation",
                        List.of(),
                        List.of(),
                        Optional.of(findings),
                        List.of(),
                        List.of("A warning."),
                        Optional.empty(),
                        0.5),
                diagram(
                        step("", "equilibria", 1, steady, Optional.empty()),
                        step("", "period-doubling", 2, orbit, Optional.empty())),
                failed());
    }

    /** A cosine on a mesh of the first discretization that is installed, or else on one that nothing can restore. */
    private static Profile profile(double size, boolean periodic) {
        TestContext context = TestContext.standard();
        MeshLayout layout = new MeshLayout("absent", 2, List.of(0.0, 1.0));
        double[] nodes = {0, 0.5};
        Optional<Discretization> provider = context.available(Discretization.class);
        if (provider.isPresent()) {
            layout = periodic
                    ? provider.get().periodic(context).layout()
                    : provider.get().segment(context).layout();
            Mesh mesh =
                    periodic ? provider.get().restore(layout) : provider.get().restoreSegment(layout);
            nodes = IntStream.range(0, mesh.nodes()).mapToDouble(mesh::node).toArray();
        }
        double[] values = DoubleStream.of(nodes)
                .map(s -> size * Math.cos(2 * Math.PI * s))
                .toArray();
        return new Profile(layout, List.of("x"), nodes, values);
    }

    private static StepResult diagram(StepResult... parts) {
        List<Branch> branches =
                Stream.of(parts).flatMap(part -> part.branches().stream()).toList();
        Unfollowed gap = new Unfollowed("hopf", "hopf", parameters(1), "no-convergence", "It does not converge.");
        return new StepResult(
                "all", "diagram", FREE, branches, Optional.empty(), List.of(gap), List.of(), Optional.empty(), 0.5);
    }

    /** A step that could not start. */
    static StepResult failed() {
        return new StepResult(
                "failed",
                "hopf",
                FREE,
                List.of(),
                List.of(),
                Optional.of(new Failure("bad-start", "There is no such point.")),
                0);
    }

    static StudyResult of(StepResult... steps) {
        return new StudyResult("A <title> & \"more\"", "x' = p - x(t-τ)", parameters(0), List.of(), List.of(steps));
    }

    private static StepResult step(
            String name, String find, int free, IntFunction<Point> point, Optional<Cover> cover) {
        Branch branch = new Branch(
                find,
                List.of("p", "τ").subList(0, free),
                IntStream.range(0, 3).mapToObj(point).toList(),
                3,
                cover);
        return new StepResult(name, find, FREE.subList(0, free), List.of(branch), List.of(), Optional.empty(), 0.5);
    }

    /** An error may be infinite, and a type may be a plugin's own. */
    private static List<Event> events(int k) {
        return List.of(List.of(
                        Event.of(Event.START),
                        Event.of("unheard-of").withError(Double.POSITIVE_INFINITY),
                        Event.end(EndReason.BOUND))
                .get(k));
    }

    private static NamedValues parameters(int k) {
        return new NamedValues(List.of("p", "τ"), 1234.5 * k, 0.25 * k * k);
    }

    private static NamedValues x(double value) {
        return new NamedValues(List.of("x"), value);
    }
}
