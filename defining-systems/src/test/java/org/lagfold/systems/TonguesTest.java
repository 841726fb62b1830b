package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Event;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/**
 * Tongues of {@code z' = (a + i (w + d) - (1 + i g) |z|^2) z + b exp(2 pi i p t) conj(z)^(q-1)}, with {@code w = 2 pi p
 * / q}. A locked orbit with {@code s = |z|^2} has {@code |a + i d - (1 + i g) s|^2 = b^2 s^(q-2)}, and the edges are the
 * envelope of these circles. A delayed term that vanishes on every locked orbit leaves them where they are.
 */
@Tag("slow")
class TonguesTest {
    private static final double G = 0.5;

    private static StudyBuilder resonant(int p, int q, double b, boolean autonomous) {
        String forcing = autonomous
                ? "c' = (1 - c^2 - e^2)*c - 2*pi*e\ne' = (1 - c^2 - e^2)*e + 2*pi*c\n"
                : "c = cos(2*pi*t)\ne = sin(2*pi*t)\n";
        StringBuilder powers = new StringBuilder("u0 = 1\nv0 = 0\n");
        for (int k = 1; k < p + q; k++) {
            String[] factor = k <= p ? new String[] {"c", "e"} : new String[] {"x", "(-y)"};
            powers.append("u%d = u%d*%s - v%2$d*%s\nv%1$d = u%2$d*%4$s + v%2$d*%3$s\n"
                    .formatted(k, k - 1, factor[0], factor[1]));
        }
        StudyBuilder study = model(
                forcing + powers + """
                        s = x^2 + y^2
                        h = a - s + 0.3*(s(t-0.4) - s)
                        x' = h*x - (w + d - g*s)*y + b*u%d
                        y' = h*y + (w + d - g*s)*x + b*v%<d
                        """.formatted(p + q - 1),
                "a=-0.1 d=0.02 b=" + b + " g=" + G + " w=" + 2 * Math.PI * p / q);
        Step first = orbits().period(1).vary("a", -0.1, 0.1);
        return (autonomous
                        ? study.step(first.guess("c", "cos(2*pi*t)").guess("e", "sin(2*pi*t)"))
                        : study.forcingPeriod(1).step(first.guess("x", "0")))
                .step(Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("a", -0.1, 0.1)
                        .vary("d", -0.03, 0.03));
    }

    private static Step tongues(double largest) {
        return Step.of("tongues", "tongues")
                .from("torus")
                .vary("a", -0.1, largest)
                .vary("d", -1, 1);
    }

    /** The value of d on the left edge if the side is 1, and on the right one if it is -1. */
    private static double edge(int q, double b, double a, int side) {
        DoubleUnaryOperator reach = angle -> {
            double s = a;
            for (int k = 0; k < 200; k++) {
                s = a - b * Math.pow(s, q / 2.0 - 1) * Math.cos(angle);
            }
            return side * G * s + b * Math.pow(s, q / 2.0 - 1) * Math.sin(angle);
        };
        double low = 0;
        double high = Math.PI;
        while (high - low > 1e-8) {
            double third = (high - low) / 3;
            if (reach.applyAsDouble(low + third) < reach.applyAsDouble(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return side * reach.applyAsDouble(low);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 4, false, collocation",
        "1, 5, false, collocation",
        "2, 5, false, pseudospectral",
        "1, 5, true, collocation",
        "3, 8, false, collocation",
        "2, 13, false, collocation"
    })
    void bothEdgesFollowTheEnvelopeFromThinToWide(int p, int q, boolean autonomous, String discretization) {
        double[] marks = {0.002, 0.03, 0.1, 0.3};
        StepResult tongues = run(
                resonant(p, q, 0.3, autonomous).use(Service.DISCRETIZATION, discretization),
                tongues(0.31).mark("a", marks));
        assertEquals(List.of("resonance"), bifurcations(tongues));
        assertEquals(
                Optional.of(p + ":" + q), tongues.point("resonance").event().text("ratio"));
        assertEquals(2 * marks.length, tongues.special("mark").size());
        for (SpecialPoint mark : tongues.special("mark")) {
            int side = mark.event().text("edge").orElseThrow().equals("left") ? 1 : -1;
            boolean thin = mark.event().text(Event.NOTE).isPresent();
            assertLocated(edge(q, 0.3, mark.parameter("a"), side), mark, "d", thin ? 2e-5 : 1e-7);
            assertEquals(q, orbit(mark).period(), 1e-8);
            assertFalse(thin && mark.parameter("a") == 0.3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 7})
    void aFoldCurveThatComesDownAnEdgeEndsAtTheTip(int q) {
        StepResult back = run(
                resonant(1, q, 0.3, false),
                Step.of("edges", "orbit-fold")
                        .from("torus", "resonance")
                        .vary("a", -0.1, 0.2)
                        .vary("d", -1, 1),
                Step.of("back", "orbit-fold").from("edges", "end-2"));
        assertEquals(List.of(), bifurcations(back));
        SpecialPoint tip = back.special("end").stream()
                .filter(end -> reason(end).equals("bifurcation"))
                .findFirst()
                .orElseThrow();
        assertLocated(0, tip, "a", 1e-5);
        assertLocated(0, tip, "d", 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"3, 0.3, no tongue has its tip", "4, 1.5, have no edges"})
    void aStrongResonanceIsSkippedWithANote(int q, double b, String words) {
        StepResult tongues = run(resonant(1, q, b, false), tongues(0.1));
        assertEquals(1, tongues.points().size());
        assertTrue(tongues.point("resonance")
                .event()
                .text(Event.NOTE)
                .orElseThrow()
                .contains(words));
    }

    @Test
    void theEdgesForTwoStateDependentDelaysAgreeWithAnotherCollocationCode() {
        StepResult tongues = run(
                model("u' = -4.75*u - k1*u(t-1.3-u) - k2*u(t-6-u)", "k1=4 k2=2.3"),
                steady("k1", 4, 5.45),
                orbits().from("steady", "hopf").option("max-step", 0.3),
                Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("k1", 5.3, 5.45)
                        .vary("k2", 2, 2.46)
                        .option("max-step", 0.05),
                Step.of("tongues", "tongues").from("torus").mark("k2", 2.45).option("max-step", 0.05));
        assertEquals(5.3390309, tongues.point("resonance").parameter("k1"), 1e-7);
        assertEquals(5.3983961, tongues.point("mark-1").parameter("k1"), 1e-7);
        assertEquals(5.4112745, tongues.point("mark-2").parameter("k1"), 1e-7);
    }

    @Test
    void theEdgesMeetWithoutACuspWhereTheForcingVanishes() {
        StepResult tongues = attempt(
                model("x'' = 0.5*(1 - x^2)*x' - x + 0.1*x(t-1) + F*cos(w*t)", "F=8 w=2.45")
                        .forcingPeriod("2*pi/w"),
                orbits().guess("x", "-1.5*cos(2.45*t)").period(2.56).vary("F", 5, 10),
                Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("w", 2.3, 2.5)
                        .vary("F", 0, 10)
                        .option("max-denominator", 5)
                        .option("max-step", 0.05),
                Step.of("tongues", "tongues").from("torus"));
        assertEquals(List.of("resonance"), bifurcations(tongues));
        assertEquals(2, tongues.special("end").size());
        assertEquals(
                tongues.point("end-1").parameter("w"), tongues.point("end-2").parameter("w"), 1e-6);
        assertEquals(0, lastEnd(tongues).parameter("F"), 1e-7);
    }

    @Test
    void onlyAStepThatFindsResonancesWillDo() {
        StudyBuilder study = resonant(1, 5, 0.3, false)
                .step(Step.of("tongues", "tongues")
                        .from("orbits")
                        .vary("a", -1, 1)
                        .vary("d", -1, 1));
        assertTrue(
                assertThrows(BadInputException.class, study::build).getMessage().contains("that needs resonance"));
    }

    @Test
    void tooSmallADenominatorIsRefused() {
        StepResult tongues = attempt(resonant(1, 5, 0.3, false), tongues(0.1).option("max-denominator", 4));
        assertTrue(tongues.failure().orElseThrow().message().contains("Raise max-denominator"));
    }
}
