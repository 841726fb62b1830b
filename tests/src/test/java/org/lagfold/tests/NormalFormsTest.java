package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.KnownForms.BOGDANOV_TAKENS;
import static org.lagfold.fixtures.KnownForms.GENERALIZED_HOPF;
import static org.lagfold.fixtures.KnownForms.ZERO_HOPF;
import static org.lagfold.fixtures.KnownForms.curve;
import static org.lagfold.fixtures.KnownForms.disguised;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.KnownForms;
import org.lagfold.model.LambdaModel;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** Coefficients against closed forms, and against the orbits that continuation finds. */
class NormalFormsTest {
    static double coefficient(SpecialPoint point, String name) {
        return point.number("normalForm." + name).orElseThrow();
    }

    private static String note(SpecialPoint point) {
        return point.event().text("note").orElseThrow();
    }

    @Test
    void wrightsEquationAtItsFirstThreeHopfPoints() {
        StepResult branch = run(model("x' = -a*x(t-1)*(1 + x)", "a=1"), steady("a", 1, 15));
        for (int k = 0; k < 3; k++) {
            double w = Math.PI / 2 + 2 * Math.PI * k;
            SpecialPoint hopf = branch.special("hopf").get(k);
            assertEquals((1 - 3 * w) / (5 * (1 + w * w)), coefficient(hopf, "l1"), 1e-11);
            assertEquals(Optional.of("supercritical"), hopf.event().text("normalForm.criticality"));
        }
    }

    @Test
    void aLambdaModelAndAnAlgebraicFormGetTheSameCoefficient() {
        double w = Math.PI / 2;
        double l1 = (1 - 3 * w) / (5 * (1 + w * w));
        Model lambda = LambdaModel.builder()
                .parameters("a")
                .delay("past", v -> 1)
                .equation("u", v -> v.get("a") * (1 - Math.exp(v.get("u", "past"))))
                .build();
        assertEquals(
                l1,
                coefficient(
                        run(Study.ofModel(lambda).parameter("a", 1), steady("a", 1, 2))
                                .point("hopf"),
                        "l1"),
                1e-8);
        // The eigenvector now has two entries of the same size, which halves the squared amplitude of each.
        StudyBuilder algebraic =
                model("x' = -a*y*(1 + x)\n0 = y - x(t-1)", "a=1").state("y", 0);
        assertEquals(l1 / 2, coefficient(run(algebraic, steady("a", 1, 2)).point("hopf"), "l1"), 1e-11);
    }

    @Test
    void theAmplitudeOfOrbitsWithNestedDelaysFollowsL1() {
        String equation = "x' = -x(t - tau - x(t - tau - 0.5*x))";
        StudyResult result = model(equation, "tau=1")
                .step(steady("tau", 1, 2))
                .step(orbits().from("steady", "hopf").option("max-points", 3))
                .build()
                .run();
        SpecialPoint end = result.step("orbits").point("end");
        double growth = (end.parameter("tau") - Math.PI / 2) / (1 + Math.PI * Math.PI / 4);
        double amplitude = (orbit(end).max().get("x") - orbit(end).min().get("x")) / 4;
        assertEquals(1, -coefficient(result.step("steady").point("hopf"), "l1") * amplitude * amplitude / growth, 2e-3);
    }

    @Test
    void cusp() {
        StepResult curve = run(
                model(disguised("p + q*u1 - 1.5*u1^3"), "p=0 q=0.05").state("x1", 0.2),
                steady("p", -0.1, 0.1),
                curve("fold", "fold", 0.1));
        assertLocated(0, curve.point("cusp"), "q", 1e-10);
        assertEquals(-1.5, coefficient(curve.point("cusp"), "c"), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"2, 0, transcritical", "0, -3, pitchfork"})
    void branchPoint(double b, double c, String kind) {
        SpecialPoint point = run(
                        model(disguised("p*u1 + %s*u1^2 + %s*u1^3".formatted(b, c)), "p=-0.1"), steady("p", -0.1, 0.1))
                .point("branch-point");
        assertEquals(b, coefficient(point, "b"), 1e-10);
        assertEquals(c, coefficient(point, "c"), 1e-10);
        assertEquals(Optional.of(kind), point.event().text("kind"));
    }

    @Test
    void bogdanovTakens() {
        StepResult curve = run(
                model(BOGDANOV_TAKENS, "p=-0.01 q=-0.09").state("x1", 0.07),
                steady("p", -0.01, 0.1),
                curve("fold", "fold", 0.1));
        SpecialPoint point = curve.point("bogdanov-takens");
        assertLocated(0, point, "q", 1e-10);
        assertEquals(2, coefficient(point, "a"), 1e-9);
        assertEquals(-3, coefficient(point, "b"), 1e-9);
        assertTrue(note(point).contains("supercritical"));
    }

    @Test
    void generalizedHopf() {
        StepResult curve =
                run(model(GENERALIZED_HOPF, "p=-0.1 q=0.06"), steady("p", -0.1, 0.1), curve("hopf", "hopf", 0.1));
        assertEquals(0.03, coefficient(curve.point("start"), "l1"), 1e-11);
        assertLocated(0, curve.point("generalized-hopf"), "q", 1e-8);
        assertEquals(-0.4, coefficient(curve.point("generalized-hopf"), "l2"), 1e-9);
    }

    @Test
    void zeroHopf() {
        StepResult curve = run(
                model(ZERO_HOPF, "p=-0.01 q=0.09").state("x1", 0.07),
                steady("p", -0.01, 0.1),
                curve("fold", "fold", 0.1));
        SpecialPoint point = curve.point("zero-hopf");
        assertEquals(6, coefficient(point, "s"), 1e-9);
        assertEquals(-0.25, coefficient(point, "theta"), 1e-9);
        assertEquals(0.3 - 0.5 * (0.2 / 3 - 1.2 / 4 + 0.6 / 6) - 0.2 * 2 / 3, coefficient(point, "e"), 1e-9);
        assertTrue(note(point).contains("a torus curve leaves"));
    }

    @ParameterizedTest
    @CsvSource({
        "-2, 3, 0.5, I of the simple",
        "-2, 0.5, 0.5, II of the simple",
        "-2, -1, 2, III of the simple",
        "-2, -0.5, -0.5, IV of the simple",
        "-2, -3, -1, V of the simple",
        "2, 2, 3, I of the difficult",
        "2, 0.5, 3, II of the difficult",
        "2, 0.5, 1.5, III of the difficult",
        "2, 1.5, -1, IV of the difficult",
        "2, -0.5, -1, V of the difficult",
        "2, -2, -1, VI of the difficult"
    })
    void hopfHopf(double second, double theta, double delta, String subcase) {
        StepResult curve = run(
                model(KnownForms.hopfHopf(second, theta, delta, 1.7), "p=-0.1 q=0.05"),
                steady("p", -0.1, 0.1),
                curve("hopf", "hopf", 0.1));
        SpecialPoint point = curve.point("hopf-hopf");
        assertEquals(theta, coefficient(point, "theta"), 1e-9);
        assertEquals(delta, coefficient(point, "delta"), 1e-9);
        assertTrue(note(point).startsWith("Subcase " + subcase), note(point));
    }

    @Test
    void whereAConditionFailsThereIsAReasonAndNoNumber() {
        SpecialPoint resonant = attempt(
                        model(KnownForms.hopfHopf(-2, 3, 0.5, 2), "p=-0.1 q=0.05"),
                        steady("p", -0.1, 0.1),
                        curve("hopf", "hopf", 0.1))
                .point("hopf-hopf");
        assertTrue(note(resonant).contains("resonance"));
        assertEquals(OptionalDouble.empty(), resonant.number("normalForm.theta"));
        SpecialPoint kinked = run(model("x' = -a*x(t-1) - x*abs(x)", "a=1"), steady("a", 1, 2))
                .point("hopf");
        assertTrue(note(kinked).contains("not smooth"));
        assertEquals(OptionalDouble.empty(), kinked.number("normalForm.l1"));
    }
}
