package org.lagfold.diagram;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** The automatic diagram finds each branch and each bifurcation, and each once. */
class DiagramTest {
    private static final String OSCILLATOR = "x' = m*x - y - x*(x^2 + y^2)\ny' = m*y + x - y*(x^2 + y^2)\n";

    private static Step diagram(String parameter, double low, double high) {
        return Step.of("all", "diagram").vary(parameter, low, high);
    }

    private static List<String> finds(StepResult step) {
        return step.branches().stream().map(Branch::find).toList();
    }

    private static void assertAt(StepResult step, String type, String parameter, double tolerance, double... expected) {
        assertArrayEquals(
                expected,
                step.special(type).stream()
                        .mapToDouble(point -> point.parameter(parameter))
                        .sorted()
                        .toArray(),
                tolerance);
    }

    private static StudyBuilder mackeyGlass() {
        return model("x' = 2*x(t-tau)/(1 + x(t-tau)^n) - x", "tau=0.1 n=10").state("x", 1);
    }

    @ParameterizedTest
    @CsvSource({"1", "1e-9", "1e7"})
    void anIsolaIsFoundInAnyUnits(double unit) {
        StepResult step = run(
                model("u = x/s\nx' = -s*(u + 2)*((u - 1)^2 + (p - 0.3)^2 - 0.01)", "p=-1 s=" + unit)
                        .state("x", -2 * unit),
                diagram("p", -1, 1));
        assertEquals(List.of("equilibria", "equilibria"), finds(step));
        assertAt(step, "fold", "p", 1e-10, 0.2, 0.4);
        assertEquals(List.of(), step.special("mark"));
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 3e3", "1e-12, 3e18", "1e-12, 3e-9"})
    void aTrivialStateNeedsNoHintOfItsUnits(double first, double second) {
        String equations = """
                u = x/s
                v = y/r
                x' = s*(-u + a*tanh(u(t-1.2)) + 0.8*tanh(v(t-0.3)))
                y' = r*(-v + 0.5*tanh(u) - 0.7*sin(v(t-1.2)))
                """;
        StepResult step = run(model(equations, "a=-1 s=" + first + " r=" + second), diagram("a", -1, 3));
        assertEquals(List.of("equilibria", "equilibria"), finds(step));
        // The determinant at the origin is 1.7 (1 - a) - 0.4.
        assertAt(step, "branch-point", "a", 1e-10, 13.0 / 17);
        assertEquals(
                Optional.of("pitchfork"),
                step.special("branch-point").get(0).event().text("kind"));
    }

    @Test
    void aBranchThatReturnsToItsParentIsFollowedOnce() {
        StepResult ring = run(model("x' = x*(1 - p^2 - x(t-0.1)^2)", "p=-2"), diagram("p", -2, 2));
        assertEquals(List.of("equilibria", "equilibria"), finds(ring));
        assertAt(ring, "branch-point", "p", 1e-7, -1, 1);

        StepResult bubble = run(model(OSCILLATOR + "m = 1 - p^2", "p=-2"), diagram("p", -2, 2));
        assertEquals(List.of("equilibria", "periodic-orbits"), finds(bubble));
        assertAt(bubble, "hopf", "p", 1e-10, -1, 1);
    }

    @ParameterizedTest
    @CsvSource({"6.283185307179586, 1", "1e9, 500"})
    void equilibriaAreNotMergedForAFullTurnOrATinyShareOfTheirScale(double capacity, double threshold) {
        StepResult step = attempt(
                model("x' = x*(x/A - 1)*(1 - x(t-tau)/K)/K", "tau=0.001 K=" + capacity + " A=" + threshold)
                        .state("x", capacity),
                diagram("tau", 0, 0.002).mark("tau", 0.0015));
        assertArrayEquals(
                new double[] {0, threshold, capacity},
                step.special("mark").stream()
                        .mapToDouble(mark -> Runs.state(mark, "x"))
                        .sorted()
                        .toArray(),
                1e-5);
    }

    @Test
    void aDegenerateTakensPointAddsNoCopiesAndNoFolds() {
        Step box = diagram("b", -3, 2).vary("a", -2, 2).option("depth", 0);
        assertEquals(
                2,
                finds(attempt(model("x' = a*x + b*x(t-1) - x^3", "a=-1 b=-0.5"), box)).stream()
                        .filter("hopf"::equals)
                        .count());
        assertFalse(
                finds(attempt(model("x' = a*x + b*x(t-1)", "a=-1 b=-0.5"), box)).contains("fold"));
    }

    /** The equilibrium 1/a goes to infinity at a = 0, and is unstable beyond. */
    @Test
    void aBoundaryAtWhichEquilibriaCeaseIsListed() {
        StepResult step = attempt(
                model("x' = 1 - a*x(t-tau)", "tau=0.2 a=1").state("x", 1),
                diagram("tau", 0.1, 0.5).vary("a", -1, 2));
        List<Unfollowed> ends = step.unfollowed().stream()
                .filter(end -> end.reason().equals("ceases"))
                .toList();
        assertFalse(ends.isEmpty());
        ends.forEach(end -> assertEquals(0, end.parameters().get("a"), 1e-4));
    }

    /** The equilibria solve tan x = a x. */
    @Test
    void ofAnEndlessFamilyOnlyTheNearestAreFollowedAndLast() {
        StepResult step = attempt(model("x' = sin(x) - a*cos(x)*x(t-0.01)", "a=2"), diagram("a", 1.9, 2.1));
        assertEquals(0, Runs.state(step.point("start"), "x"));
        assertTrue(step.branches().size() < 10, finds(step)::toString);
        assertTrue(step.unfollowed().stream().anyMatch(left -> left.message().contains("nearest")));
    }

    @Test
    void anAngleCountsOnceInATurn() {
        StepResult step = run(
                model("x' = p - sin(x(t-0.1))", "p=0"), diagram("p", -0.5, 0.5).mark("p", 0.25));
        assertArrayEquals(
                new double[] {Math.asin(0.25), Math.PI - Math.asin(0.25)},
                step.special("mark").stream()
                        .mapToDouble(mark -> Runs.state(mark, "x"))
                        .filter(x -> x > 0)
                        .toArray(),
                1e-10);
        assertEquals(2, step.branches().size());
    }

    /** The values are DDE-BIFTOOL's. */
    @Test
    void depthLimitsTheCascadeAndSaysSo() {
        StepResult step = run(mackeyGlass(), diagram("tau", 0.1, 1.6).option("depth", 1));
        assertAt(step, "period-doubling", "tau", 1e-7, 1.32492152576, 1.5792961941);
        assertEquals(
                List.of("depth", "skipped", "unstable"),
                step.unfollowed().stream().map(Unfollowed::reason).toList());
        assertEquals(1.5792961941, step.unfollowed().get(0).parameters().get("tau"), 1e-7);
    }

    /** The delayed oscillator of Suarez and Schopf. Its large orbits are born at a connection, which no equilibrium leads past. */
    @Test
    void itSaysWhereItHasNothingStable() {
        StepResult step = attempt(
                model("T' = T - T^3 - 0.75*T(t-d)", "d=0.5").state("T", 0.5),
                diagram("d", 0.5, 4).option("max-period", 20));
        Unfollowed gap = step.unfollowed().get(step.unfollowed().size() - 1);
        assertEquals("unstable", gap.reason());
        double hopf = Math.sqrt(2) * Math.acos(1.0 / 3);
        assertEquals((hopf + 4) / 2, gap.parameters().get("d"), 1e-9);
    }

    @Test
    void theLimitOnBranchesWarns() {
        StepResult step = attempt(mackeyGlass(), diagram("tau", 0.1, 1.6).option("max-branches", 2));
        assertEquals(2, step.branches().size());
        assertWarns(step, "max-branches");
    }

    /** The Hopf curves are a tau = pi/2 + 2 pi k, and none crosses the slice at a = 0.2. */
    @Test
    void curvesThatMissTheSliceAreFoundFromTheEdges() {
        StepResult step = run(
                model("x' = -a*x(t-tau) - x(t-tau)^3", "tau=1 a=0.2"),
                diagram("tau", 1, 2).vary("a", 0.1, 5).mark("tau", 1.9));
        assertEquals(List.of("equilibria", "hopf", "hopf"), finds(step));
        assertAt(step, "mark", "a", 1e-10, 0.2, Math.PI / 2 / 1.9, 5 * Math.PI / 2 / 1.9);
    }

    /** Bautin's normal form: the folds of orbits are p = -q^2/4, and they cross the slice as well. */
    @Test
    void aCurveThatIsReachedTwiceIsKeptOnceWhateverTheThreads(@TempDir Path folder) throws IOException {
        Study study = model("r = x^2 + y^2\nm = p + q*r - r^2\nx' = m*x - y\ny' = m*y + x", "p=0.2 q=1")
                .step(diagram("p", -0.5, 0.3).vary("q", -1, 1.2).mark("q", 0.6))
                .step(Step.of("later", "hopf").from("all", "hopf"))
                .build();
        StudyResult result = study.run(folder, RunOptions.defaults().withThreads(4));
        StepResult step = result.step("all");
        assertEquals(List.of("equilibria", "hopf", "periodic-orbits", "orbit-fold"), finds(step));
        assertAt(step, "mark", "p", 1e-8, -0.09, 0);
        assertAt(step, "generalized-hopf", "q", 1e-8, 0);
        assertEquals(1, result.step("later").point("start").parameter("q"));
        assertEquals(
                step.branches(),
                study.run(RunOptions.defaults().withThreads(1)).step("all").branches());
        assertEquals(result, Study.readResults(folder));
        List<String> rows = Files.readAllLines(folder.resolve("all.csv"));
        assertTrue(rows.get(0).startsWith("label,branch,on,"), rows.get(0));
        assertEquals(
                1,
                rows.stream()
                        .mapToInt(row -> row.split(",", -1).length)
                        .distinct()
                        .count());
    }

    /** The speeds of Stuart-Landau's waves solve w = 1 - k sin(w tau), and are born in pairs at folds. */
    @Test
    void everyRotatingWaveIsFoundOnce() {
        StepResult step = attempt(
                model("m = 1 - x^2 - y^2\nx' = m*x - y + k*x(t-20)\ny' = m*y + x + k*y(t-20)", "k=0.05")
                        .state("x", 1)
                        .rotationSymmetry("x", "-y")
                        .rotationSymmetry("y", "x"),
                diagram("k", 0.02, 0.4).mark("k", 0.39).option("depth", 0).option("max-branches", 4));
        double[] speeds = step.special("mark").stream()
                .flatMapToDouble(mark -> mark.event().number("rotationFrequency").stream())
                .toArray();
        for (double w : speeds) {
            assertEquals(w, 1 - 0.39 * Math.sin(20 * w), 1e-9);
        }
        long zeros = IntStream.range(0, 2000)
                .filter(k -> (k / 1e3 - 1 + 0.39 * Math.sin(k / 50.0))
                                * ((k + 1) / 1e3 - 1 + 0.39 * Math.sin((k + 1) / 50.0))
                        < 0)
                .count();
        assertEquals(zeros, speeds.length);
    }

    /** The response x = r cos(t + phi) of this oscillator has r^2 (d^2 + (r^2 - s)^2) = f^2, with folds in f. */
    @Test
    void forcedEquationsBeginWithOrbits() {
        StepResult step = run(
                model("w = 1 + x^2 + y^2 - 1.5\nx' = -0.5*x - w*y + f*cos(t)\ny' = -0.5*y + w*x + f*sin(t)", "f=0.1")
                        .forcingPeriod(2 * Math.PI),
                diagram("f", 0.1, 1.5));
        double[] folds = DoubleStream.of(1, -1)
                .map(sign -> 1 + sign * Math.sqrt(1.5) / 3)
                .map(r2 -> Math.sqrt(r2 * (0.25 + (r2 - 1.5) * (r2 - 1.5))))
                .toArray();
        assertAt(step, "orbit-fold", "f", 1e-7, folds);
    }

    /** Another name for the built-in orbits, or a system that breaks down. */
    private record Guest(String id, boolean broken) implements DefiningSystem {
        @Override
        public String description() {
            return "a third party's";
        }

        @Override
        public int curveParameters() {
            return 1;
        }

        @Override
        public Set<String> startsFrom() {
            return Set.of("hopf");
        }

        @Override
        public Set<String> detects() {
            return Set.of();
        }

        @Override
        public List<? extends Lead> start(Request request) {
            return request.context()
                    .provider(DefiningSystem.class, broken ? "none" : "periodic-orbits")
                    .start(request);
        }
    }

    @Test
    void aThirdPartysSystemJoinsInAndABrokenOneIsListed() {
        Plugins plugins = Plugins.installed().with(new Guest("cycles", false)).with(new Guest("faulty", true));
        StepResult step = attempt(model(OSCILLATOR, "m=-1").plugins(plugins), diagram("m", -1, 1));
        assertTrue(step.complete());
        assertEquals(List.of("equilibria", "cycles", "periodic-orbits"), finds(step));
        assertEquals(
                List.of("faulty"),
                step.unfollowed().stream().map(Unfollowed::find).toList());
        assertWarns(step, "'faulty' from the hopf at m = ");
    }

    @Test
    void aBadStartIsMadeUpForAndNoSolutionAtAllFails() {
        StepResult late = attempt(model("x' = p - x^2", "p=-1"), diagram("p", -1, 1));
        assertTrue(late.complete());
        assertAt(late, "fold", "p", 1e-12, 0);
        assertWarns(late, "does not converge");
        StepResult none = attempt(model("x' = p - x^2", "p=-1"), diagram("p", -2, -0.5));
        assertEquals("no-convergence", none.failure().orElseThrow().reason());
    }

    @Test
    void aStepThatIsNoDiagramIsRefused() {
        for (Step step : List.of(
                Step.of("all", "diagram"),
                diagram("a", 0, 2).vary("b", 0, 2).vary("c", 0, 2),
                diagram("a", 0, 2).guess("x", "cos(t)"),
                diagram("a", 0, 2).use(Service.CONTINUATION, "atlas"))) {
            assertThrows(
                    BadInputException.class,
                    () -> model("x' = a + b - c*x", "a=1 b=1 c=1").step(step).build());
        }
    }
}
