package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.fixtures.StuartLandau;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Rotating and modulated waves, against {@link StuartLandau} and published values for a laser. */
class RotationSymmetryTest {
    private static final String SPEED = "rotationFrequency";

    private static StudyBuilder turning(StudyBuilder study) {
        return study.rotationSymmetry("x", "-y").rotationSymmetry("y", "x");
    }

    private static double speed(SpecialPoint point) {
        return point.number(SPEED).orElseThrow();
    }

    private static Step waves(StuartLandau model, double w) {
        return Step.of("waves", "equilibria")
                .state("x", Math.sqrt(model.radiusSquared(w)))
                .option("rotation-frequency", w);
    }

    private static StudyBuilder laser() {
        return turning(model("""
                        x' = n*(x - 4*y) + eta*(cos(phi)*x(t-100) - sin(phi)*y(t-100))
                        y' = n*(y + 4*x) + eta*(sin(phi)*x(t-100) + cos(phi)*y(t-100))
                        n' = 0.005*(0.1 - n - (2*n + 1)*(x^2 + y^2))
                        """, "eta=0.005 phi=0"))
                .step(Step.of("waves", "equilibria")
                        .state("x", 0.32)
                        .state("n", -0.003)
                        .option("rotation-frequency", -0.009)
                        .vary("phi", -1.5, 0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void wavesAndTheirRootsAgreeWithTheClosedForm(double c) {
        StuartLandau exact = new StuartLandau(5, c);
        StepResult waves =
                run(turning(exact.study(exact.lam(1.45))), waves(exact, 1.45).vary("lam", 0, 0.65));
        assertEquals(1.45, speed(waves.point("start")), 1e-12);
        double[] hopf = exact.torus(1.57, 0.86);
        assertLocated(exact.lam(hopf[0]), waves.point("hopf"), "lam", 1e-9);
        assertEquals(hopf[1], waves.point("hopf").number("frequency").orElseThrow(), 1e-9);
        List<Eigenvalue> roots = waves.point("start").point().spectrum().eigenvalues();
        assertTrue(roots.size() >= 6);
        for (Eigenvalue root : roots) {
            assertTrue(root.value().abs() > 0.01, "the trivial root is left out");
            assertEquals(0, exact.characteristic(1.45, root.value()).abs(), 1e-9);
        }
    }

    @Test
    void wavesAreBornAtAHopfPointOfRestAndEndThere() {
        StuartLandau exact = new StuartLandau(5, 0);
        StudyResult result = turning(exact.study(-0.5))
                .step(steady("lam", -0.5, -0.2))
                .step(Step.of("waves", "equilibria").from("steady", "hopf").vary("lam", -0.5, 1))
                .step(Step.of("back", "equilibria").from("waves", "hopf"))
                .step(Step.of("fold", "fold")
                        .from("waves", "fold")
                        .vary("lam", 0, 4)
                        .vary("tau", 1, 5))
                .build()
                .run();
        StepResult waves = result.step("waves");
        assertEquals(List.of(), waves.warnings());
        assertEquals(List.of("hopf", "hopf", "fold", "fold"), bifurcations(waves));
        assertEquals(0, exact.radiusSquared(speed(waves.point("start"))), 1e-10);
        assertLocated(exact.lam(exact.fold(2.36)), waves.point("fold-2"), "lam", 1e-10);
        SpecialPoint end = result.step("back").point("end-1");
        assertEquals("bifurcation", reason(end));
        assertEquals(0, exact.radiusSquared(speed(end)), 1e-8);
        assertLocated(1 / (StuartLandau.K * Math.sqrt(5)), result.step("fold").point("cusp"), "tau", 1e-6);
    }

    @Test
    void aFoldsCoefficientIsHalfTheSlopeOfItsRoot() {
        StuartLandau exact = new StuartLandau(5, 0);
        double w = exact.fold(2.36);
        SpecialPoint fold = run(
                        turning(exact.study(exact.lam(2.4))), waves(exact, 2.4).vary("lam", 0.3, 0.5))
                .point("fold");
        // The characteristic function is s (c0(w) + c1 s + ...), so the root is -c0/c1.
        DoubleBinaryOperator quotient =
                (at, s) -> exact.characteristic(at, new Complex(s, 0)).re() / s;
        double h = 1e-4;
        DoubleUnaryOperator c0 = at -> (quotient.applyAsDouble(at, h) + quotient.applyAsDouble(at, -h)) / 2;
        double c1 = (quotient.applyAsDouble(w, h) - quotient.applyAsDouble(w, -h)) / (2 * h);
        double radius = Math.sqrt(exact.radiusSquared(w + h)) - Math.sqrt(exact.radiusSquared(w - h));
        double slope = -(c0.applyAsDouble(w + h) - c0.applyAsDouble(w - h)) / c1 / radius;
        assertEquals(slope / 2, fold.number("normalForm.b").orElseThrow(), 1e-5);
    }

    @Test
    void theLyapunovCoefficientGivesTheSizeOfTheModulatedWaves() {
        double near = -1.16446;
        StudyResult result = laser().step(Step.of("beside", "equilibria")
                        .from("waves", "hopf")
                        .set("phi", near)
                        .varyNothing())
                .step(orbits().from("waves", "hopf").vary("phi", -1.2, -1.16).mark("phi", near))
                .build()
                .run();
        SpecialPoint hopf = result.step("waves").point("hopf");
        Orbit orbit = orbit(result.step("orbits").point("mark"));
        double squares = Stream.of("x", "y", "n")
                .mapToDouble(v -> Math.pow((orbit.max().get(v) - orbit.min().get(v)) / 4, 2))
                .sum();
        double growth = result.step("beside")
                .point("start")
                .point()
                .spectrum()
                .eigenvalues()
                .get(0)
                .value()
                .re();
        double l1 = hopf.number("normalForm.l1").orElseThrow();
        assertEquals(-growth / squares / hopf.number("frequency").orElseThrow(), l1, 1e-3 * Math.abs(l1));
    }

    @Test
    void theLasersModulatedWavesAgreeWithDdeBiftool() {
        StudyResult result = laser().step(orbits().from("waves", "hopf")
                        .vary("phi", -1.5, 1.2)
                        .mark("phi", -0.5)
                        .option("max-period", 210))
                .step(Step.of("fold", "orbit-fold")
                        .from("orbits", "orbit-fold")
                        .vary("phi", 0, 2)
                        .vary("eta", 0.0049, 0.0051)
                        .option("max-step", 1))
                .step(Step.of("doubling", "period-doubling")
                        .from("orbits", "period-doubling")
                        .vary("phi", -1, 1)
                        .vary("eta", 0.0049, 0.0051)
                        .option("max-step", 1))
                .build()
                .run();
        assertTrue(result.complete());
        assertLocated(-1.1644738304403, result.step("waves").point("hopf"), "phi", 1e-10);
        SpecialPoint mark = result.step("orbits").point("mark");
        assertEquals(186.18494986, orbit(mark).period(), 1e-6);
        assertEquals(-0.00889194726, speed(mark), 1e-10);
        assertTrue(mark.point().spectrum().eigenvalues().stream()
                .allMatch(mu -> mu.value().abs() < 0.9));
        assertEquals(1.1253090096, result.step("fold").point("start").parameter("phi"), 1e-8);
        assertEquals(-0.17695075, result.step("doubling").point("start").parameter("phi"), 1e-7);
        assertTrue(Stream.of("fold", "doubling")
                .flatMap(name -> result.step(name).points().stream())
                .allMatch(point -> point.spectrum().trusted()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aTorusCurveOfModulatedWavesLeavesAHopfHopfPoint(String discretization) {
        // Two modes that do not turn modulate the wave. On the first one's orbit r2 = a, and the speed is 1 + a.
        StepResult torus = run(
                turning(model("""
                                r2 = u^2 + v^2
                                s2 = p^2 + q^2
                                g = 1 + u - x^2 - y^2
                                x' = g*x - (1 + r2(t-1))*y
                                y' = g*y + (1 + r2(t-1))*x
                                u' = (a - r2 - 3*s2)*u - 2*v
                                v' = (a - r2 - 3*s2)*v + 2*u
                                p' = (b - s2 - 2*r2)*p - 2.3*q
                                q' = (b - s2 - 2*r2)*q + 2.3*p
                                """, "a=-0.1 b=-0.05")).state("x", 1).use(Service.DISCRETIZATION, discretization),
                steady("a", -0.1, 0.1),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("a", -0.1, 0.1)
                        .vary("b", -0.2, 0.2),
                Step.of("torus", "torus")
                        .from("hopf", "hopf-hopf")
                        .mark("a", 0.06)
                        .option("max-step", 0.1));
        assertLocated(0.12, torus.point("mark-1"), "b", 1e-8);
        assertEquals(1.06, speed(torus.point("mark-1")), 1e-8);
        assertEquals(0.15, torus.point("mark-1").number("rotationNumber").orElseThrow(), 1e-8);
        assertLocated(0.02, torus.point("mark-2"), "b", 1e-8);
    }

    @Test
    void anIsolaOfWavesClosesUpToATurn() {
        StepResult isola = run(
                turning(model(
                                "g = 0.25 - (x^2 + y^2 - 1)^2 - p^2\nx' = g*x - y + 0.1*x(t-1)\ny' = g*y + x + 0.1*y(t-1)",
                                "p=0"))
                        .state("x", 1)
                        .state("y", 0.7),
                steady("p", -1, 1));
        assertEquals(
                List.of("fold", "fold"),
                bifurcations(isola).stream().filter("fold"::equals).toList());
        assertEquals("closed", reason(lastEnd(isola)));
    }

    @Test
    void aSimulationStartsOnTheWaveAsItReallyMoves() {
        StuartLandau exact = new StuartLandau(5, 0);
        StepResult motion = run(
                turning(exact.study(exact.lam(1.45))),
                waves(exact, 1.45),
                Step.of("run", "simulation").from("waves", "start").time(1));
        assertEquals(
                Math.sqrt(exact.radiusSquared(1.45)) * Math.cos(1.45),
                motion.findings().orElseThrow().number("final.x"),
                1e-7);
    }

    @Test
    void twoSynchronousWavesAreSymmetricUpToATurn() {
        StudyBuilder pair = turning(model("""
                        x' = (1 - x^2 - y^2)*x - y + 0.1*u(t-1)
                        y' = (1 - x^2 - y^2)*y + x + 0.1*v(t-1)
                        u' = (1 - u^2 - v^2)*u - v + 0.1*x(t-1)
                        v' = (1 - u^2 - v^2)*v + u + 0.1*y(t-1)
                        """, "a=0"))
                .rotationSymmetry("u", "-v")
                .rotationSymmetry("v", "u")
                .discreteSymmetry("x", "u")
                .discreteSymmetry("y", "v")
                .discreteSymmetry("u", "x")
                .discreteSymmetry("v", "y");
        SpecialPoint opposed = run(
                        pair, Step.of("waves", "equilibria").state("x", 1).state("u", -1))
                .point("start");
        assertEquals(new Value.Flag(true), opposed.event().fields().get("symmetric"));
        assertEquals(1 + 0.1 * Math.sin(speed(opposed)), speed(opposed), 1e-12);
    }

    @Test
    void aReflectionThatReversesAWaveIsNoSymmetryOfIt() {
        Function<Double, SpecialPoint> wave = guess -> run(
                        turning(model("""
                                x' = (2 - x^2 - y^2)*x - x(t-tau)
                                y' = (2 - x^2 - y^2)*y - y(t-tau)
                                """, "tau=2")).discreteSymmetry("y", "-y"),
                        Step.of("waves", "equilibria").state("x", 1.2).option("rotation-frequency", guess))
                .point("start");
        SpecialPoint travelling = wave.apply(0.95);
        // The root of w = sin(2 w).
        assertEquals(0.9477471335169904, speed(travelling), 1e-12);
        assertEquals(new Value.Flag(false), travelling.event().fields().get("symmetric"));
        assertEquals(new Value.Flag(true), wave.apply(0.0).event().fields().get("symmetric"));
    }

    @Test
    void aLargeVariableThatDoesNotTurnHidesNoWave() {
        StudyBuilder study = turning(model("""
                x' = (n/K - x^2 - y^2)*x - 2*y
                y' = (n/K - x^2 - y^2)*y + 2*x
                n' = K - n(t-1)
                """, "K=1e12"));
        SpecialPoint wave = run(
                        study, Step.of("waves", "equilibria").state("x", 0.9).state("n", 1e12))
                .point("start");
        assertEquals(2, speed(wave), 1e-12);
    }

    @Test
    void aWaveWithASecondHarmonicIsBornAndEndsAtTheHopfPoint() {
        StudyResult result = turning(model("""
                        x' = (mu - x^2 - y^2)*x - y + x*u + y*v
                        y' = (mu - x^2 - y^2)*y + x + x*v - y*u
                        u' = -0.2*u - 2*v - x^2 + y^2
                        v' = -0.2*v + 2*u - 2*x*y
                        """, "mu=-1"))
                .rotationSymmetry("u", "-2*v")
                .rotationSymmetry("v", "2*u")
                .step(steady("mu", -1, 0.1))
                .step(Step.of("waves", "equilibria").from("steady", "hopf"))
                .step(Step.of("back", "equilibria").from("waves", "end"))
                .build()
                .run();
        assertEquals(List.of(), result.step("waves").warnings());
        SpecialPoint end = lastEnd(result.step("waves"));
        assertEquals(0.1 / 6, Math.pow(state(end, "x"), 2) + Math.pow(state(end, "y"), 2), 1e-12);
        assertTrue(end.event().error() < 1e-12);
        assertLocated(0, result.step("back").point("end-1"), "mu", 1e-9);
    }

    @Test
    void wavesAtRestAreBornAtADoubleZeroRootAndBeginToDriftAtAPitchfork() {
        // A wave has the speed k sin(speed), which is 0 or, beyond k = 1, not.
        StudyResult result = turning(model(
                        "x' = (3*k - 1 - x^2 - y^2)*x - k*x(t-1)\ny' = (3*k - 1 - x^2 - y^2)*y - k*y(t-1)", "k=0.1"))
                .step(steady("k", 0.1, 0.6))
                .step(Step.of("waves", "equilibria")
                        .from("steady", "branch-point")
                        .vary("k", 0.1, 1.3))
                .build()
                .run();
        SpecialPoint drift = result.step("waves").point("branch-point");
        assertLocated(1, drift, "k", 1e-9);
        assertEquals(Optional.of("pitchfork"), drift.event().text("kind"));
    }

    @Test
    void badDeclarationsAreRefused() {
        Function<StudyBuilder, String> refusal =
                study -> assertThrows(BadInputException.class, study::build).getMessage();
        Supplier<StudyBuilder> study =
                () -> model("x' = -y(t-1)\ny' = x(t-1) + a*y^3", "a=1").step(Step.of("steady", "equilibria"));
        assertTrue(refusal.apply(turning(study.get())).contains("lack this symmetry"));
        assertTrue(refusal.apply(study.get().rotationSymmetry("x", "y").rotationSymmetry("y", "x"))
                .contains("generates no rotation"));
        assertTrue(refusal.apply(study.get().step(Step.of("w", "equilibria").option("rotation-frequency", 1)))
                .contains("needs a table [symmetry.rotation]"));
    }
}
