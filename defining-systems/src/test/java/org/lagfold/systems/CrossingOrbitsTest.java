package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Service;
import org.lagfold.study.Step;

/** An oscillator drives u. On an orbit with a non-zero u, the mean of {@code u'/u} vanishes. */
@Tag("slow")
class CrossingOrbitsTest {
    private static StudyResult crossing(String damping, String discretization) {
        return model("""
                        x' = (1 - x^2 - y^2)*x - y
                        y' = (1 - x^2 - y^2)*y + x
                        u' = (p + 0.5*x(t-1) - %s)*u
                        """.formatted(damping), "p=-0.3")
                .use(Service.DISCRETIZATION, discretization)
                .step(orbits().guess("x", "cos(t)")
                        .guess("y", "sin(t)")
                        .period(6.3)
                        .vary("p", -0.3, 0.3))
                .step(Step.of("crossing", "periodic-orbits")
                        .from("orbits", "orbit-branch-point")
                        .mark("p", -0.2, 0.2))
                .step(Step.of("again", "periodic-orbits").from("crossing", "orbit-branch-point"))
                .build()
                .run();
    }

    private static void assertBackOnTheFirst(StudyResult result) {
        assertEquals(2, result.step("again").special("end").size());
        result.step("again")
                .special("end")
                .forEach(end -> assertEquals(0, orbit(end).max().get("u"), 1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aTranscriticalPoint(String discretization) {
        StudyResult result = crossing("u(t-0.5)", discretization);
        assertEquals(
                Optional.of("transcritical"),
                result.step("orbits").point("orbit-branch-point").event().text("kind"));
        List<SpecialPoint> marks = result.step("crossing").special("mark");
        assertEquals(List.of(1, 0), marks.stream().map(Runs::unstable).toList());
        marks.forEach(
                mark -> assertEquals(mark.parameter("p"), orbit(mark).mean().get("u"), 1e-8));
        assertBackOnTheFirst(result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aPitchfork(String discretization) {
        StudyResult result = crossing("u^2", discretization);
        assertEquals(
                Optional.of("pitchfork"),
                result.step("orbits").point("orbit-branch-point").event().text("kind"));
        List<SpecialPoint> marks = result.step("crossing").special("mark");
        assertEquals(
                List.of(0.2, 0.2),
                marks.stream().map(mark -> mark.parameter("p")).toList());
        assertEquals(
                -orbit(marks.get(0)).min().get("u"), orbit(marks.get(1)).max().get("u"), 1e-8);
        assertTrue(
                orbit(marks.get(1)).min().get("u") * orbit(marks.get(1)).max().get("u") > 0.1);
        assertBackOnTheFirst(result);
    }

    @Test
    void thePendulumsLopsidedOrbitsAgreeWithAnotherCollocationCode() {
        StepResult lopsided = run(
                model("""
                        a = 1 + sin(pi*phi/2)/64
                        b = sqrt(2) + sqrt(2)/12*cos(pi*phi/2)*cos(1.2*pi)
                        tau = b + sqrt(2)/48*cos(pi*phi/2)*sin(1.2*pi)
                        x'' = sin(x) - cos(x)*(a*x(t-tau) + b*x'(t-tau))
                        """, "phi=0.05"),
                steady("phi", 0.02, 0.21),
                orbits().from("steady", "hopf"),
                Step.of("lopsided", "periodic-orbits").from("orbits", "orbit-branch-point"));
        assertEquals(List.of("period-doubling", "orbit-branch-point", "period-doubling"), bifurcations(lopsided));
        assertEquals(0.189289246, lopsided.point("orbit-branch-point").parameter("phi"), 2e-8);
        assertEquals(0.203438003, lopsided.point("period-doubling").parameter("phi"), 2e-8);
    }
}
