package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Event;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Where curves of orbits meet. Each model is at rest in the frame of its forcing, which gives closed forms. */
@Tag("slow")
class OrbitMeetingsTest {
    /**
     * In the frame of its forcing z is at rest, so it folds where {@code (a - s)(a - 3s) + d^2 = 0} and {@code F^2 = s
     * ((a - s)^2 + d^2)}, with {@code s = |z|^2}. Beside it u doubles at a = 1.7, and v has a torus point at a = 1.8.
     */
    static final String THREE_PARTS = """
            s = x^2 + y^2
            x' = (a - s)*x - (2*pi + d)*y + cos(2*pi*t)
            y' = (a - s)*y + (2*pi + d)*x + sin(2*pi*t)
            u1' = (a - 2.2)*u1 - pi*u2 + 0.5*(u1*cos(2*pi*t) + u2*sin(2*pi*t))
            u2' = (a - 2.2)*u2 + pi*u1 + 0.5*(u1*sin(2*pi*t) - u2*cos(2*pi*t))
            v1' = (a - 1.8)*v1 - v2
            v2' = (a - 1.8)*v2 + v1
            """;

    private static StepResult threeParts(Step... more) {
        StudyBuilder study = model(THREE_PARTS, "a=1.65 d=0.1")
                .forcingPeriod(1)
                .step(orbits().guess("x", "1.5*cos(2*pi*t)")
                        .guess("y", "1.5*sin(2*pi*t)")
                        .period(1)
                        .vary("d", 0, 1.5))
                .step(Step.of("fold", "orbit-fold")
                        .from("orbits", "orbit-fold")
                        .vary("a", 1.4, 1.85)
                        .vary("d", 0, 1.5));
        return more.length == 0 ? study.build().run().step("fold") : run(study, more);
    }

    @Test
    void aFoldCurveMeetsTheOtherBifurcations() {
        StepResult fold = threeParts();
        assertEquals(List.of(), fold.warnings());
        assertLocated(1.5, fold.point("orbit-cusp"), "a", 1e-6);
        assertLocated(Math.sqrt(0.75), fold.point("orbit-cusp"), "d", 1e-6);
        assertEquals(Optional.of("1:1"), fold.point("resonance").event().text("ratio"));
        assertLocated(Math.cbrt(4), fold.point("resonance"), "a", 1e-6);
        assertLocated(1.7, fold.point("fold-flip"), "a", 1e-6);
        assertLocated(1.8, fold.point("fold-torus"), "a", 1e-6);
        assertEquals(
                1 / (2 * Math.PI),
                fold.point("fold-torus").number("rotationNumber").orElseThrow(),
                1e-7);
        assertEquals(6, bifurcations(fold).size());
    }

    @Test
    void theTorusCurveLeavesA11ResonanceAndEndsThere() {
        Step away = Step.of("away", "torus")
                .from("fold", "resonance")
                .option("max-denominator", 3)
                .mark("a", 1.45);
        // The trace vanishes at s = a/2.
        double exact = Math.sqrt(2 / 1.45 - 1.45 * 1.45 / 4);
        assertLocated(exact, threeParts(away).point("mark"), "d", 1e-7);
        StepResult back =
                threeParts(away, Step.of("back", "torus").from("away", "mark").option("max-denominator", 3));
        assertEquals(List.of("resonance"), bifurcations(back));
        assertEquals("bifurcation", reason(lastEnd(back)));
        assertLocated(Math.cbrt(4), lastEnd(back), "a", 1e-6);
    }

    @Test
    void theOtherCurvesPassThroughTheMeetings() {
        StepResult doubling = threeParts(Step.of("curve", "period-doubling").from("fold", "fold-flip"));
        assertEquals(List.of("fold-flip", "fold-flip"), bifurcations(doubling));
        doubling.points()
                .forEach(
                        point -> assertEquals(1.7, point.solution().parameters().get("a"), 1e-8));
    }

    @Test
    void aTorusCurveMeetsADoublingAndAnotherTorusPoint() {
        StudyResult result = model("""
                        x' = a*x - y - x^3
                        y' = a*y + x
                        u1' = (d - 1)*u1 - pi*u2 + 0.5*(u1*cos(2*pi*t) + u2*sin(2*pi*t))
                        u2' = (d - 1)*u2 + pi*u1 + 0.5*(u1*sin(2*pi*t) - u2*cos(2*pi*t))
                        v1' = (d - 0.8)*v1 - 2*v2
                        v2' = (d - 0.8)*v2 + 2*v1
                        """, "a=-0.1 d=0")
                .forcingPeriod(1)
                .step(orbits().guess("x", "0").period(1).vary("a", -0.1, 0.1))
                .step(Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("a", -0.1, 0.1)
                        .vary("d", 0, 1))
                .step(Step.of("other", "torus").from("torus", "torus-torus"))
                .build()
                .run();
        StepResult torus = result.step("torus");
        assertEquals(List.of("flip-torus", "torus-torus"), bifurcations(torus));
        assertLocated(0.5, torus.point("flip-torus"), "d", 1e-7);
        assertLocated(0.8, torus.point("torus-torus"), "d", 1e-7);
        assertEquals(
                1 / Math.PI,
                lastEnd(result.step("other")).number("rotationNumber").orElseThrow(),
                1e-8);
        assertEquals(0.1, lastEnd(result.step("other")).parameter("a"));
    }

    @Test
    void anAutonomousTorusCurveEndsAtA11Resonance() {
        // The same z, driven by an oscillator: its trivial multiplier makes the resonance a triple 1.
        StepResult curve = run(
                model("""
                        c' = (1 - c^2 - e^2)*c - 2*pi*e
                        e' = (1 - c^2 - e^2)*e + 2*pi*c
                        x' = (a - x^2 - y^2)*x - (2*pi + d)*y + c(t-1)
                        y' = (a - x^2 - y^2)*y + (2*pi + d)*x + e(t-1)
                        """, "a=0.5 d=1.2"),
                orbits().guess("c", "cos(2*pi*t)")
                        .guess("e", "sin(2*pi*t)")
                        .guess("x", "-0.8*sin(2*pi*t)")
                        .guess("y", "0.8*cos(2*pi*t)")
                        .period(1)
                        .vary("a", 0, 2),
                Step.of("curve", "torus")
                        .from("orbits", "torus")
                        .vary("a", 0.8, 2)
                        .vary("d", 0, 2)
                        .option("max-denominator", 6));
        assertEquals(
                Optional.of("1:1"),
                curve.special("resonance")
                        .get(curve.special("resonance").size() - 1)
                        .event()
                        .text("ratio"));
        assertLocated(Math.cbrt(4), lastEnd(curve), "a", 1e-6);
        assertLocated(Math.cbrt(0.5), lastEnd(curve), "d", 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void torusAndDoublingCurvesMeetAtA12Resonance(String discretization) {
        // The exponents of the zero solution are i pi + a +- sqrt(1/4 - d^2).
        StudyBuilder study = model("""
                        x' = (a - x^2 - y^2)*x - (pi + d)*y + 0.5*(x*cos(2*pi*t) + y*sin(2*pi*t))
                        y' = (a - x^2 - y^2)*y + (pi + d)*x + 0.5*(x*sin(2*pi*t) - y*cos(2*pi*t))
                        """, "a=-0.5 d=2")
                .forcingPeriod(1)
                .use(Service.DISCRETIZATION, discretization)
                .step(orbits().guess("x", "0").period(1).vary("a", -1, 1))
                .step(Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("d", -1, 2.5)
                        .vary("a", -1, 1)
                        .option("max-denominator", 4)
                        .mark("rotationNumber", 0.4))
                .step(Step.of("doubling", "period-doubling").from("torus", "resonance-1"))
                .step(Step.of("other", "torus")
                        .from("doubling", "resonance")
                        .near("d", -0.5)
                        .option("max-denominator", 2));
        StudyResult result = study.build().run();
        assertTrue(result.complete());
        StepResult torus = result.step("torus");
        assertEquals(
                List.of("1:2", "1:3", "1:4"),
                torus.special("resonance").stream()
                        .map(point -> point.event().text("ratio").orElseThrow())
                        .toList());
        assertLocated(0.5, torus.point("end-1"), "d", 1e-6);
        assertLocated(Math.hypot(0.5, Math.PI / 2), torus.point("resonance-3"), "d", 1e-7);
        assertLocated(Math.hypot(0.5, Math.PI / 5), torus.point("mark"), "d", 1e-7);
        StepResult doubling = result.step("doubling");
        assertEquals("closed", reason(lastEnd(doubling)));
        assertEquals(List.of("resonance", "resonance"), bifurcations(doubling));
        doubling.points().stream()
                .map(point -> point.solution().parameters())
                .forEach(p -> assertEquals(0.5, Math.hypot(p.get("a"), p.get("d")), 1e-8));
        assertEquals(
                0.5 - Math.sqrt(0.75) / (2 * Math.PI),
                lastEnd(result.step("other")).number("rotationNumber").orElseThrow(),
                1e-8);
    }

    @Test
    void multipliersThatPassThroughEachOtherLeaveAFurtherPart() {
        StudyResult result = model(
                        "g = a - d + 0.1*cos(2*pi*t)\nx' = g*x - (pi + d)*y\ny' = g*y + (pi + d)*x - y^3", "a=0 d=0.5")
                .forcingPeriod(1)
                .step(orbits().guess("x", "0").period(1).vary("a", 0, 1))
                .step(Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("a", -1, 1)
                        .vary("d", -0.6, 0.6)
                        .option("max-denominator", 2))
                .step(Step.of("further", "torus").from("torus", "end-1").option("max-denominator", 2))
                .build()
                .run();
        SpecialPoint end = result.step("torus").point("end-1");
        assertLocated(0, end, "d", 1e-6);
        assertTrue(end.event().text(Event.NOTE).orElseThrow().contains("further part"));
        assertLocated(-0.6, lastEnd(result.step("further")), "a", 1e-7);
    }
}
