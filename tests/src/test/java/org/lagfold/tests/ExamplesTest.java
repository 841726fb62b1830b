package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.tests.Runs.assertLocated;
import static org.lagfold.tests.Runs.bifurcations;
import static org.lagfold.tests.Runs.orbit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.StudyResult;
import org.lagfold.model.LambdaModel;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/** The bundled studies, and the library's front door. Mackey-Glass orbits are compared with DDE-BIFTOOL's. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @Test
    void everyExampleIsAValidStudy() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            files.filter(file -> file.toString().endsWith(".toml"))
                    .forEach(file ->
                            assertFalse(Study.fromFile(file).build().steps().isEmpty(), file::toString));
        }
    }

    private static void assertMackeyGlass(StudyResult result) {
        assertLocated(Math.acos(-0.25) / Math.sqrt(15), result.step("steady").point("hopf"), "tau", 1e-9);
        assertEquals(List.of("period-doubling"), bifurcations(result.step("orbits")));
        assertEquals(
                1.32492152576, result.step("orbits").point("period-doubling").parameter("tau"), 1e-8);
        assertEquals(3.11654441, orbit(result.step("orbits").point("mark")).period(), 1e-8);
    }

    @Test
    void theFirstExampleDoublesTwiceAndOpensAgainWhole(@TempDir Path folder) throws IOException {
        StudyResult result =
                Study.fromFile(EXAMPLES.resolve("mackey-glass.toml")).build().run(folder, RunOptions.defaults());
        assertMackeyGlass(result);
        assertEquals(
                1.5792961941, result.step("doubled").point("period-doubling").parameter("tau"), 1e-7);
        assertEquals(result, Study.readResults(folder));
        assertTrue(Files.readString(folder.resolve("report.html")).contains("<svg"));
    }

    @Test
    void aLambdaModelGivesTheSameDiagram() {
        Model model = LambdaModel.builder()
                .parameters("tau")
                .delay("past", v -> v.get("tau"))
                .equation("x", v -> 2 * v.get("x", "past") / (1 + Math.pow(v.get("x", "past"), 10)) - v.get("x"))
                .build();
        assertMackeyGlass(Study.ofModel(model)
                .parameter("tau", 0.1)
                .state("x", 1.2)
                .step(Runs.steady("tau", 0.1, 1.4))
                .step(Runs.orbits().from("steady", "hopf").mark("tau", 1))
                .build()
                .run());
    }

    @Test
    void twoStateDependentDelaysLeaveANarrowStableWindow() throws IOException {
        StudyResult result = Study.fromFile(EXAMPLES.resolve("state-dependent-delays.toml"))
                .build()
                .run();
        // From an independent collocation code. A linearization that ignores the moving delays finds no stable orbit.
        assertEquals(0, Runs.unstable(result.step("orbits").point("mark")));
        assertEquals(3.65631873, result.step("orbits").point("torus-1").parameter("kappa1"), 1e-7);
    }

    @Test
    void twoNeuronsHaveFiveCodimensionTwoPoints() throws IOException {
        StudyResult result =
                Study.fromFile(EXAMPLES.resolve("two-neurons.toml")).build().run();
        assertEquals(List.of("bogdanov-takens", "cusp", "bogdanov-takens"), bifurcations(result.step("fold")));
        // From the defining equations in multiple precision; DDE-BIFTOOL agrees.
        assertEquals(
                0.19038212406,
                result.step("fold")
                        .point("bogdanov-takens-2")
                        .number("normalForm.a")
                        .orElseThrow(),
                1e-10);
        assertEquals(
                -0.1751867540738,
                result.step("mirrored").point("generalized-hopf").parameter("e1"),
                1e-10);
        assertEquals(
                -3.1998708725,
                result.step("hopf")
                        .point("generalized-hopf")
                        .number("normalForm.l2")
                        .orElseThrow(),
                1e-8);
    }

    @Test
    void thePendulumBalancesBetweenABranchPointAndAHopfPoint() throws IOException {
        StudyResult result =
                Study.fromFile(EXAMPLES.resolve("pendulum.toml")).build().run();
        assertTrue(result.complete());
        assertLocated(1, result.step("upright").point("branch-point"), "a", 1e-10);
        // From the characteristic equation in multiple precision, and an independent collocation code.
        assertEquals(3.590806415292, result.step("upright").point("hopf").parameter("a"), 1e-11);
        assertEquals(3.650401171, orbit(result.step("swaying").point("mark")).period(), 1e-8);
    }
}
