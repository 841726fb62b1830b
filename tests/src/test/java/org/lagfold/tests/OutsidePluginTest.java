package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.orbit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.Complex;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.fixtures.ConnectionModels;
import org.lagfold.fixtures.Runs;
import org.lagfold.fixtures.StuartLandau;
import org.lagfold.study.Plugins;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** The plugin in examples/, built by its own pom with its contract tests, and used as docs/plugins.md says. */
@Tag("slow")
class OutsidePluginTest {
    @TempDir
    static Path work;

    @BeforeAll
    static void buildAndInstall() throws IOException, InterruptedException {
        Path project = OutsideBuild.of(Path.of("../examples/outside-plugin"), work);
        Files.copy(
                project.resolve("target/outside-plugin-1.0.jar"),
                Files.createDirectory(work.resolve("plugins")).resolve("outside-plugin-1.0.jar"));
    }

    private static StudyResult launch(String study, String... more) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of("../lagfold").toAbsolutePath().toString(),
                "run",
                "project/" + study + ".toml",
                "--plugins",
                "plugins"));
        command.addAll(List.of(more));
        OutsideBuild.run(work, command);
        StudyResult result = Study.readResults(work.resolve("results").resolve(study));
        result.steps().forEach(step -> assertEquals(List.of(), step.warnings()));
        return result;
    }

    private static StudyBuilder onRadau(StudyBuilder study) {
        return study.plugins(Plugins.installed().withFolder(work.resolve("plugins")))
                .use(Service.DISCRETIZATION, "radau");
    }

    @Test
    void itsContractTestsRanAndNoneWasSkipped() throws IOException {
        for (String test : List.of("radau.RadauTest", "damping.CriticalDampingTest")) {
            String report = Files.readString(
                    work.resolve("project/target/surefire-reports/org.example.plugin." + test + ".txt"));
            assertTrue(report.matches("(?s).*Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0.*"), report);
        }
    }

    @Test
    void mackeyGlassDoublesWhereDdeBiftoolSaysItDoes() throws IOException, InterruptedException {
        StudyResult result = launch("mackey-glass-doubling", "--use", "discretization=radau");
        assertEquals(
                1.32492152576, result.step("orbits").point("period-doubling").parameter("tau"), 1e-8);
        List<SpecialPoint> marks = result.step("doubling").special("mark");
        assertEquals(
                List.of(2.5, 3.0),
                marks.stream().map(mark -> mark.parameter("beta")).sorted().toList());
        for (SpecialPoint mark : marks) {
            boolean first = mark.parameter("beta") == 2.5;
            assertEquals("radau", orbit(mark).profile().mesh().discretization());
            assertEquals(first ? 1.3104884 : 1.457185, mark.parameter("tau"), first ? 2e-7 : 3e-6);
            assertEquals(first ? 3.7419482 : 3.945139, orbit(mark).period(), first ? 2e-7 : 3e-6);
        }
    }

    @Test
    void criticalDampingFollowsItsClosedFormThroughTheTripleRoot() throws IOException, InterruptedException {
        StepResult curve = launch("delayed-control").step("damping");
        for (Point point : curve.points()) {
            double root = point.fields().get("root");
            assertEquals(
                    root * root * (1 + root) * Math.exp(root),
                    point.solution().parameters().get("p"),
                    1e-11);
            assertEquals(
                    -root * (2 + root) * Math.exp(root),
                    point.solution().parameters().get("d"),
                    1e-11);
        }
        assertEquals(
                List.of("bogdanov-takens", "triple-root"),
                bifurcations(curve).stream().sorted().toList());
        assertEquals(Math.sqrt(2) - 2, curve.point("triple-root").number("root").orElseThrow(), 1e-9);
        assertLocated(0, curve.point("bogdanov-takens"), "d", 1e-10);
        assertEquals(2, curve.special("mark").size());
    }

    @Test
    void radauGivesTheMultipliersOfAStateDependentDelay() {
        StuartLandau oscillator = new StuartLandau(2, 0.3);
        double frequency = 1.8;
        Spectrum found = Runs.run(onRadau(oscillator.study(oscillator.lam(frequency))), oscillator.guess(frequency))
                .points()
                .get(0)
                .spectrum();
        List<Complex> exact = oscillator.multipliers(frequency);
        assertFalse(exact.isEmpty());
        exact.forEach(mu -> assertTrue(
                found.eigenvalues().stream().anyMatch(e -> e.value().minus(mu).abs() < 1e-7), mu::toString));
    }

    @Test
    void radauFollowsFoldsAndTorusPointsOfOrbits() {
        // Orbits with r = x^2 + y^2 have p + q r - r^2 = 0, and u + iv loses its stability on those with r = 0.1.
        StudyResult result = onRadau(Runs.model("""
                r = x^2 + y^2
                x' = (p + q*r(t-1) - r^2)*x - y
                y' = (p + q*r(t-1) - r^2)*y + x
                u' = (r - 0.1)*u - 0.3*v
                v' = (r - 0.1)*v + 0.3*u
                """, "p=-0.1 q=0.5"))
                .step(Runs.steady("p", -0.1, 0.05))
                .step(Runs.orbits().from("steady", "hopf"))
                .step(Step.of("fold", "orbit-fold")
                        .from("orbits", "orbit-fold")
                        .vary("p", -0.1, 0)
                        .vary("q", 0.45, 0.55))
                .step(Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("p", -0.1, 0)
                        .vary("q", 0.45, 0.55))
                .build()
                .run();
        assertTrue(result.complete());
        assertLocated(-0.55 * 0.55 / 4, result.step("fold").point("end-1"), "p", 1e-7);
        assertLocated(0.01 - 0.055, result.step("torus").point("end-1"), "p", 1e-7);
    }

    @Test
    void radauFollowsNagumosFront() {
        StepResult front = Runs.run(
                onRadau(ConnectionModels.nagumo()), ConnectionModels.front().vary("a", 0.1, 0.4));
        for (Point point : front.points()) {
            assertEquals(
                    "radau", ConnectionModels.connection(point).profile().mesh().discretization());
            assertEquals(
                    ConnectionModels.speed(point.solution().parameters().get("a")),
                    point.solution().parameters().get("c"),
                    1e-8);
        }
    }
}
