package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Findings;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;
import org.lagfold.testkit.AnalysisContract;
import org.lagfold.testkit.PluginContract;
import org.lagfold.testkit.PolynomialModel;
import org.lagfold.testkit.SampleStep;
import org.lagfold.testkit.SurveyContract;
import org.lagfold.testkit.WrapperContract;

/** Steps with closed forms, for the built-in analyses, surveys and wrappers. */
final class KnownSteps {
    private static final List<String> XY = List.of("x", "y");
    private static final NamedValues PARAMETERS = new NamedValues(List.of("p", "bias", "tau"), 0.25, 0, 1);

    /** Without the bias, {@code z' = (p + 2i - |z|^2) z}, whose orbit has the radius {@code sqrt(p)} and the period pi. */
    private static final Model CIRCLE = PolynomialModel.of(XY, PARAMETERS.names())
            .plus("x", 1, "bias")
            .plus("x", 1, "p", "x")
            .plus("x", -2, "y")
            .plus("x", -1, "x", "x", "x")
            .plus("x", -1, "x", "y", "y")
            .plus("y", 1, "p", "y")
            .plus("y", 2, "x")
            .plus("y", -1, "y", "x", "x")
            .plus("y", -1, "y", "y", "y");

    /** Its saddle at 0 lies between the equilibria {@code x = +-sqrt(p)}. */
    private static final Model BISTABLE = PolynomialModel.of(XY, PARAMETERS.names())
            .plus("x", 1, "bias")
            .plus("x", 1, "p", "x")
            .plus("x", -1, "x", "x", "x")
            .plus("y", -1, "y")
            .plus("y", 0.1, "x(t-tau)");

    private KnownSteps() {}

    private static SampleStep step(Model model, Map<String, ?> keys) {
        return new SampleStep(model, PARAMETERS, new NamedValues(XY, 0.45, 0.1), keys);
    }

    static PluginContract<Analysis> analysis(Analysis provider) {
        return switch (provider.id()) {
            case "simulation" ->
                analysis(
                        provider,
                        step(CIRCLE, Map.of("time", 100, "transient", 80, "history", Map.of("x", (SampleStep.Expression)
                                at -> Math.cos(at.get("t"))))),
                        new Source.Stated(),
                        findings -> {
                            assertEquals(0.5, findings.number("max.x"), 1e-6);
                            assertEquals(Math.PI, findings.number("period"), 1e-6);
                        });
            case "sweep" ->
                analysis(
                        provider,
                        step(CIRCLE, Map.of("time", 60, "transient", 50, "grid", Map.of("p", List.of(0.25, 1, 4)))),
                        new Source.Stated(),
                        findings -> assertArrayEquals(
                                new double[] {0.5, Math.sqrt(0.5), Math.sqrt(0.75), 1},
                                findings.tables().get(0).column("max.x"),
                                1e-6));
            case "unstable-manifold" ->
                analysis(
                        provider,
                        step(BISTABLE, Map.of("time", 200)),
                        new Source.Found(saddle(), Optional.empty()),
                        findings -> {
                            assertEquals(
                                    -0.5,
                                    DoubleStream.of(findings.table("minus").column("x"))
                                            .min()
                                            .orElseThrow(),
                                    1e-4);
                            assertEquals(
                                    0.5,
                                    DoubleStream.of(findings.table("plus").column("x"))
                                            .max()
                                            .orElseThrow(),
                                    1e-4);
                        });
            default -> fail("no step is known for the analysis " + provider.id());
        };
    }

    private static Point saddle() {
        List<Eigenvalue> roots =
                List.of(new Eigenvalue(new Complex(0.25, 0), 0), new Eigenvalue(new Complex(-1, 0), 0));
        return new Point(
                new Equilibrium(PARAMETERS, new NamedValues(XY, 0, 0)),
                new Spectrum(
                        Spectrum.Kind.ROOTS, roots, Double.NEGATIVE_INFINITY, OptionalDouble.empty(), Optional.empty()),
                List.of());
    }

    private static AnalysisContract analysis(
            Analysis provider, SampleStep step, Source source, Consumer<Findings> answer) {
        return new AnalysisContract(provider) {
            @Override
            protected SampleStep step() {
                return step;
            }

            @Override
            protected Source source() {
                return source;
            }

            @Override
            protected void verify(Findings findings) {
                answer.accept(findings);
            }
        };
    }

    /** The zero solution, and the orbits of radius {@code sqrt(p)} that are born on it. */
    static PluginContract<Survey> survey(Survey provider) {
        assertEquals("diagram", provider.id(), "no step is known for this survey");
        return new SurveyContract(provider) {
            @Override
            protected DefiningSystem.Request start() {
                return new DefiningSystem.Request(
                        CIRCLE,
                        Optional.empty(),
                        new Origin.State(new NamedValues(XY, 0, 0)),
                        PARAMETERS,
                        List.of(new FreeParameter("p", new Range(-0.5, 0.5))),
                        context().using(Continuation.class, "curve"));
            }

            @Override
            protected void verify(List<Branch> branches) {
                assertEquals(
                        List.of("equilibria", "periodic-orbits"),
                        branches.stream().map(Branch::find).toList());
                for (Point point : branches.get(1).points()) {
                    assertEquals(
                            point.solution().parameters().get("p"),
                            Math.pow(((Orbit) point.solution()).max().get("x"), 2),
                            1e-7);
                }
            }
        };
    }

    static PluginContract<Wrapper> wrapper(Wrapper provider) {
        return switch (provider.id()) {
            case "symmetry.discrete" ->
                wrapper(
                        provider,
                        step(BISTABLE, Map.of("x", times(-1, "x"), "y", times(-1, "y"))),
                        point -> assertEquals(
                                new Value.Flag(false),
                                point.events().get(0).fields().get("symmetric")));
            case "symmetry.rotation" ->
                wrapper(
                        provider,
                        step(CIRCLE, Map.of("x", times(-1, "y"), "y", times(1, "x"))),
                        point -> assertEquals(2, point.fields().get("rotationFrequency"), 1e-10));
            default -> fail("no step is known for the wrapper " + provider.id());
        };
    }

    private static SampleStep.Expression times(double factor, String variable) {
        return at -> factor * at.get(variable);
    }

    private static WrapperContract wrapper(Wrapper provider, SampleStep step, Consumer<Point> answer) {
        return new WrapperContract(provider) {
            @Override
            protected SampleStep step() {
                return step;
            }

            @Override
            protected Optional<NamedValues> unsuitable() {
                return Optional.of(PARAMETERS.with("bias", 0.1));
            }

            @Override
            protected void verify(Point point) {
                answer.accept(point);
            }
        };
    }
}
