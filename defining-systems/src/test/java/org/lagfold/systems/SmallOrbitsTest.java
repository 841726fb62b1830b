package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Curves of orbits that begin and end at codimension-two points of equilibria. All orbits here are circles. */
@Tag("slow")
class SmallOrbitsTest {
    private static void assertShrinksAt(StepResult curve, String parameter, double exact) {
        SpecialPoint end = curve.special("end").stream()
                .filter(point -> reason(point).equals("bifurcation")
                        && orbit(point).max().get("x") < 1e-6)
                .findFirst()
                .orElseThrow();
        assertLocated(exact, end, parameter, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aFoldCurveLeavesAGeneralizedHopfPoint(String discretization) {
        // The frequency is 1 at every radius, and lam + K + mu r^2 - r^4 = 0.
        StudyResult result = model("""
                        g = lam + mu*(x^2 + y^2) - (x^2 + y^2)^2
                        x' = g*x - y + 0.1*x(t-2*pi)
                        y' = g*y + x + 0.1*y(t-2*pi)
                        """, "lam=-0.5 mu=-0.5")
                .use(Service.DISCRETIZATION, discretization)
                .step(steady("lam", -0.5, 0))
                .step(Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("lam", -1, 1)
                        .vary("mu", -1, 1))
                .step(Step.of("fold", "orbit-fold")
                        .from("hopf", "generalized-hopf")
                        .mark("mu", 0.8))
                .step(Step.of("back", "orbit-fold").from("fold", "mark"))
                .build()
                .run();
        StepResult fold = result.step("fold");
        assertEquals(List.of(), fold.warnings());
        assertEquals(List.of(), bifurcations(fold));
        assertLocated(-0.1, fold.point("start"), "lam", 1e-10);
        assertLocated(-0.1 - 0.16, fold.point("mark"), "lam", 1e-8);
        assertEquals(Math.sqrt(0.4), orbit(fold.point("mark")).max().get("x"), 1e-7);
        assertEquals(List.of(), bifurcations(result.step("back")));
        assertShrinksAt(result.step("back"), "mu", 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aTorusCurveLeavesAZeroHopfPoint(String discretization) {
        // The orbit has z = b and r^2 = -a - b^2, where the trace 2 z - r^2 of the amplitude equations is zero.
        StudyResult result = model("""
                        r2 = x^2 + y^2
                        z' = a + z^2 + r2
                        x' = (b - z - r2/2)*x - 3*y
                        y' = (b - z - r2/2)*y + 3*x
                        w' = x(t-1) - w
                        """, "a=-0.2 b=0.2")
                .state("z", -0.4)
                .use(Service.DISCRETIZATION, discretization)
                .step(steady("a", -0.3, 0.3))
                .step(Step.of("fold", "fold")
                        .from("steady", "fold")
                        .vary("a", -0.3, 0.3)
                        .vary("b", -0.5, 0.5))
                .step(Step.of("torus", "torus")
                        .from("fold", "zero-hopf")
                        .mark("b", 0.2)
                        .option("max-denominator", 3))
                .step(Step.of("back", "torus").from("torus", "mark").option("max-denominator", 3))
                .build()
                .run();
        SpecialPoint mark = result.step("torus").point("mark");
        assertEquals(List.of(), result.step("torus").warnings());
        assertEquals(
                0, result.step("torus").point("start").number("rotationNumber").orElseThrow());
        // So z = b/2 and r^2 = b.
        assertLocated(-0.21, mark, "a", 1e-8);
        assertEquals(
                Math.sqrt(2 * 0.2 - 0.04) / 3, mark.number("rotationNumber").orElseThrow(), 1e-8);
        assertEquals(List.of(), bifurcations(result.step("back")));
        assertShrinksAt(result.step("back"), "b", 0);
    }

    /** On the first mode's orbit {@code r^2 = a}, and the second mode is critical where {@code b = 2 a}. */
    private static StudyBuilder twoModes(String first, String second) {
        return model("""
                r2 = x^2 + y^2
                s2 = u^2 + v^2
                x' = (a - r2 - %s)*x - y
                y' = (a - r2 - %<s)*y + x
                u' = (b - s2 - %s)*u - sqrt(2)*v
                v' = (b - s2 - %<s)*v + sqrt(2)*u
                """.formatted(first, second), "a=-0.5 b=-0.3")
                .step(steady("a", -1, 1))
                .step(Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("a", -1, 1)
                        .vary("b", -1, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void twoTorusCurvesLeaveAHopfHopfPoint(String discretization) {
        StudyResult result = twoModes("3*(u(t-1)^2 + v(t-1)^2)", "2*(x(t-2)^2 + y(t-2)^2)")
                .use(Service.DISCRETIZATION, discretization)
                .step(Step.of("torus", "torus").from("hopf", "hopf-hopf").mark("a", 0.3))
                .step(Step.of("back", "torus").from("torus", "mark-1"))
                .build()
                .run();
        StepResult torus = result.step("torus");
        assertEquals(List.of(), torus.warnings());
        assertEquals(2, torus.branches().size());
        assertLocated(0.6, torus.point("mark-1"), "b", 1e-8);
        assertEquals(
                Math.sqrt(2) - 1, torus.point("mark-1").number("rotationNumber").orElseThrow(), 1e-8);
        assertLocated(0.1, torus.point("mark-2"), "b", 1e-8);
        assertEquals(
                1 - Math.sqrt(0.5),
                torus.point("mark-2").number("rotationNumber").orElseThrow(),
                1e-8);
        assertShrinksAt(result.step("back"), "b", 0);
    }

    @Test
    void theTorusCurvesOfTwoStateDependentDelaysAgreeWithAnotherCollocationCode() {
        StepResult torus = run(
                model("u' = -4.75*u - k1*u(t-1.3-u) - k2*u(t-6-u)", "k1=2 k2=3.6"),
                steady("k1", 2, 2.5),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("k1", 2, 3.7)
                        .vary("k2", 2.9, 4),
                Step.of("torus", "torus")
                        .from("hopf", "hopf-hopf")
                        .mark("k2", 3)
                        .option("max-denominator", 2));
        assertEquals(3.320, torus.point("resonance").parameter("k1"), 1e-3);
        assertEquals(3.326, torus.point("resonance").parameter("k2"), 1e-3);
        assertEquals(3.65631873, torus.point("mark").parameter("k1"), 3e-8);
        assertEquals(0.32340004, torus.point("mark").number("rotationNumber").orElseThrow(), 3e-8);
    }

    @Test
    void aZeroHopfPointWithoutATorusCurveSaysSo() {
        StepResult torus = attempt(
                model("z' = a + z^2 + x^2 + y^2\nx' = (b + z)*x - y\ny' = (b + z)*y + x", "a=-0.2 b=0.2")
                        .state("z", -0.4),
                steady("a", -0.3, 0.3),
                Step.of("fold", "fold")
                        .from("steady", "fold")
                        .vary("a", -0.3, 0.3)
                        .vary("b", -0.5, 0.5),
                Step.of("torus", "torus").from("fold", "zero-hopf"));
        assertTrue(torus.failure().orElseThrow().message().contains("no torus curve leaves the point"));
    }
}
