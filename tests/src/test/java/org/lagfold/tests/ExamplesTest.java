package org.lagfold.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.orbit;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.model.LambdaModel;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/**
 * Runs each of the {@link ManualStudies} once. The values written here come from closed forms, DDE-BIFTOOL, and
 * independent Runge-Kutta and collocation codes.
 */
@Tag("slow")
class ExamplesTest {
    /** The passages of the manual on parts of the long studies that are not run here. */
    private static final String NOT_REACHED =
            "(?ms)^## Tongues up to q = 13$.*?^#|^- The paper has one closed torus curve.*?^-";

    @TempDir
    static Path results;

    /** The results of a study, which is run when first asked for. Equal studies share theirs. */
    private static Path folder(String name) throws IOException {
        String toml = ManualStudies.reduced(name);
        Path folder =
                results.resolve(UUID.nameUUIDFromBytes(toml.getBytes(UTF_8)).toString());
        if (!Files.exists(folder)) {
            StudyResult result = Study.fromToml(toml).build().run(folder, RunOptions.defaults());
            assertEquals(result, Study.readResults(folder));
        }
        return folder;
    }

    private static StudyResult run(String name) throws IOException {
        return Study.readResults(folder(name));
    }

    static Set<String> studies() {
        return ManualStudies.all().keySet();
    }

    @ParameterizedTest
    @MethodSource("studies")
    void everyStudyCompletesAndIsDrawn(String name) throws IOException {
        run(name).steps().forEach(step -> assertEquals(Optional.empty(), step.failure(), name + ": " + step.name()));
        assertTrue(Files.readString(folder(name).resolve("report.html")).contains("<svg"));
    }

    @Test
    void theTablesOfFieldsDescribeTheResults() throws IOException {
        FieldTables tables = new FieldTables();
        tables.check(StoredFormatTest.FIRST);
        for (String name : studies()) {
            tables.check(folder(name));
        }
        assertEquals(Set.of(), tables.faults());
        // No study of the manual gives cause for these.
        Set<String> rare = Set.of("doubt", "essentialAbscissa", "essentialRadius", "multiplicity", "symmetryPower");
        assertEquals(
                List.of(),
                tables.unseen().stream().filter(field -> !rare.contains(field)).toList());
    }

    @Test
    void everyExampleIsValidAsItStands() {
        Page.files("examples", ".toml")
                .forEach(file -> assertDoesNotThrow(() -> Study.fromFile(file).build()));
    }

    /** A decimal of five digits or more must be in the summary of one of the page's studies, to its last digit. */
    @ParameterizedTest
    @MethodSource("org.lagfold.tests.Page#all")
    void aPageQuotesWhatItsStudiesGive(Page page) throws IOException {
        List<Double> computed = new ArrayList<>();
        for (String name : ManualStudies.of(page)) {
            Page.find("(\\d+\\.\\d+(?:E-?\\d+)?)", Page.read(folder(name).resolve("summary.json")))
                    .forEach(number -> computed.add(Double.valueOf(number)));
        }
        List<String> untrue = Page.find("(\\d+\\.\\d+)", page.prose().replaceAll(NOT_REACHED, "")).stream()
                .filter(quoted -> !computed.isEmpty())
                .map(BigDecimal::new)
                .filter(quoted -> quoted.precision() >= 5)
                .filter(quoted -> computed.stream()
                        .noneMatch(value -> Math.abs(value - quoted.doubleValue())
                                <= quoted.ulp().doubleValue()))
                .map(BigDecimal::toPlainString)
                .toList();
        assertEquals(List.of(), untrue, page + " quotes numbers that its studies do not give");
    }

    private static void assertMackeyGlass(StudyResult result) {
        assertLocated(Math.acos(-0.25) / Math.sqrt(15), result.step("steady").point("hopf"), "tau", 1e-9);
        assertEquals(List.of("period-doubling"), bifurcations(result.step("orbits")));
        assertEquals(
                1.32492152576, result.step("orbits").point("period-doubling").parameter("tau"), 1e-8);
        assertEquals(3.11654441, orbit(result.step("orbits").point("mark")).period(), 1e-8);
    }

    @Test
    void theFirstExampleDoublesTwice() throws IOException {
        StudyResult result = run("mackey-glass.toml");
        assertMackeyGlass(result);
        assertEquals(
                1.5792961941, result.step("doubled").point("period-doubling").parameter("tau"), 1e-7);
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
        StudyResult result = run("state-dependent-delays.toml");
        // From an independent collocation code. A linearization that ignores the moving delays finds no stable orbit.
        assertEquals(0, Runs.unstable(result.step("orbits").point("mark")));
        assertEquals(3.65631873, result.step("orbits").point("torus-1").parameter("kappa1"), 1e-7);
    }

    @Test
    void twoNeuronsHaveFiveCodimensionTwoPoints() throws IOException {
        StudyResult result = run("two-neurons.toml");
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
        StudyResult result = run("pendulum.toml");
        assertLocated(1, result.step("upright").point("branch-point"), "a", 1e-10);
        // From the characteristic equation in multiple precision, and an independent collocation code.
        assertEquals(3.590806415292, result.step("upright").point("hopf").parameter("a"), 1e-11);
        assertEquals(3.650401171, orbit(result.step("swaying").point("mark")).period(), 1e-8);
    }

    @Test
    void ensoLocksToFiveYearsOrIsChaotic() throws IOException {
        StudyResult result = run("enso.toml");
        Findings locked = result.step("five-year").findings().orElseThrow();
        assertEquals(5, locked.number("period"), 1e-7);
        assertEquals(1.680115, locked.number("max.h"), 1e-6);
        assertEquals(3.61830138, result.step("orbits").point("orbit-fold").parameter("c"), 1e-6);
        Findings chaos = result.step("chaos").findings().orElseThrow();
        assertFalse(chaos.flag("periodic"));
        assertEquals(0.42, chaos.numbers("lyapunov").get(0), 0.06);
        assertEquals(1, chaos.numbers("peaks.h").get(0), 1e-12);
    }

    @Test
    void theManifoldOfTheSaddleEndsOnTheLockedOrbit() throws IOException {
        List<List<Double>> limits = run("two-delays-tori.toml")
                .step("manifold")
                .findings()
                .orElseThrow()
                .tuples("limits");
        assertEquals(4, limits.size());
        assertTrue(limits.stream().anyMatch(point -> Math.hypot(point.get(0) - 0.2463, point.get(1) - 0.1922) < 2e-4));
    }
}
