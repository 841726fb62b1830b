package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Connection;
import org.lagfold.fixtures.ConnectionModels;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;

/** Methods are swapped for a study, for a step and on the command line. The values are DDE-BIFTOOL's. */
@Tag("slow")
class SwappingTest {
    private static final String ORBITS = """
            equations = "x' = beta*x(t-tau)/(1 + x(t-tau)^10) - x"
            parameters = { beta = 2, tau = 0.1 }
            state.x = 1
            methods.discretization = "%s"
            steps.steady = { find = "equilibria", vary = { tau = [0.1, 1.6] } }
            steps.orbits = { find = "periodic-orbits", from = "steady.hopf", mark = { tau = 1 } }
            """;

    private static final String LATER = """
            [steps.again]
            find = "periodic-orbits"
            from = "orbits.mark"
            discretization = "%1$s"
            [steps.doubled]
            find = "periodic-orbits"
            from = "orbits.period-doubling"
            discretization = "%1$s"
            [steps.curve]
            find = "period-doubling"
            from = "orbits.period-doubling"
            vary = { tau = [0.1, 3], beta = [1.9, 2.6] }
            mark = { beta = 2.5 }
            discretization = "%1$s"
            """;

    @TempDir
    Path home;

    private static String schemeOf(StepResult step) {
        List<String> schemes = step.special().stream()
                .map(point -> Runs.orbit(point).profile().mesh().discretization())
                .distinct()
                .toList();
        assertEquals(1, schemes.size(), schemes::toString);
        return schemes.get(0);
    }

    private Command run(String study, String... options) throws IOException, InterruptedException {
        Files.writeString(home.resolve("s.toml"), study);
        Command run = Command.lagfold(
                home,
                Map.of(),
                Stream.concat(Stream.of("run", "s.toml", "--out=out"), Stream.of(options))
                        .toArray(String[]::new));
        assertEquals(0, run.status(), run.err());
        return run;
    }

    @ParameterizedTest
    @CsvSource({"collocation, pseudospectral", "pseudospectral, collocation"})
    void storedPointsContinueUnderAnotherDiscretization(String first, String second)
            throws IOException, InterruptedException {
        run(ORBITS.formatted(first));
        Command resumed = run(ORBITS.formatted(first) + LATER.formatted(second), "--resume");
        assertTrue(resumed.err().contains("orbits: kept from the earlier run"), resumed.err());

        StudyResult result = Study.readResults(home.resolve("out"));
        assertEquals(first, schemeOf(result.step("orbits")));
        for (String step : List.of("again", "doubled", "curve")) {
            assertEquals(second, schemeOf(result.step(step)), step);
        }
        assertEquals(
                1.32492152576, result.step("again").point("period-doubling").parameter("tau"), 1e-7);
        assertEquals(
                1.5792961941, result.step("doubled").point("period-doubling").parameter("tau"), 1e-7);
        assertEquals(1.3104884, result.step("curve").point("mark").parameter("tau"), 1e-6);
    }

    @Test
    void theCommandLineWinsOverTheStudyAndAStepOverBoth() throws IOException, InterruptedException {
        run(
                ORBITS.formatted("collocation")
                        + "steps.own = { find = 'periodic-orbits', from = 'orbits.mark', discretization = 'collocation' }",
                "--use=discretization=pseudospectral");
        StudyResult result = Study.readResults(home.resolve("out"));
        assertEquals("pseudospectral", schemeOf(result.step("orbits")));
        assertEquals("collocation", schemeOf(result.step("own")));
    }

    @ParameterizedTest
    @CsvSource({"collocation, pseudospectral", "pseudospectral, collocation"})
    void aConnectionContinuesUnderAnotherDiscretization(String first, String second) {
        StepResult step = Runs.run(
                ConnectionModels.nagumo(),
                ConnectionModels.front().vary("a", 0.1, 0.4).use(Service.DISCRETIZATION, first),
                Step.of("again", "connection")
                        .from("front", "start")
                        .mark("a", 0.3)
                        .use(Service.DISCRETIZATION, second));
        Connection front = (Connection) step.point("mark").point().solution();
        assertEquals(second, front.profile().mesh().discretization());
        assertEquals(ConnectionModels.speed(0.3), front.parameters().get("c"), 1e-7);
    }
}
