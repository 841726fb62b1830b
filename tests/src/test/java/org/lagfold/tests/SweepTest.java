package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.tests.Simulations.findings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Progress;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** Sweeps, the files of analyses, and their bad input. */
class SweepTest {
    private static Step sweep() {
        return Step.of("sweep", "sweep");
    }

    @Test
    void theResultsDoNotDependOnTheThreadsAndOpenAgainWhole(@TempDir Path folder) throws IOException {
        Study study = Runs.model(Simulations.ENSO, "c=3 tau=1.2")
                .forcingPeriod(1)
                .step(sweep().grid("c", 0, 6, 4)
                        .grid("tau", -0.3, 1.5, 7)
                        .carry()
                        .history("h", 0.5)
                        .time(20)
                        .lyapunov(1))
                .step(Simulations.simulation(200)
                        .transientTime(20)
                        .section("h")
                        .spectrum(10, 5)
                        .lyapunov(1))
                .build();
        StudyResult one = study.run(folder.resolve("one"), RunOptions.defaults().withThreads(1));
        StudyResult five =
                study.run(folder.resolve("five"), RunOptions.defaults().withThreads(5));
        assertEquals(one.step("sweep").findings(), five.step("sweep").findings());
        assertEquals(-1, Files.mismatch(folder.resolve("one/sweep.csv"), folder.resolve("five/sweep.csv")));
        assertEquals(one, Study.readResults(folder.resolve("one")));

        Findings map = one.step("sweep").findings().orElseThrow();
        assertTrue(one.complete());
        assertEquals(28, map.number("cells"));
        assertEquals(4, map.number("failedCells"));
        assertTrue(map.table("cells").rows().get(0).note().startsWith("negative-delay"));
        assertTrue(Files.readString(folder.resolve("one/report.html")).contains("no value"));

        // A later run leaves none of the earlier tables behind.
        Study.ofEquations("x' = -x")
                .step(Step.of("other", "simulation").time(1))
                .build()
                .run(folder.resolve("one"), RunOptions.defaults());
        assertFalse(Files.exists(folder.resolve("one/run.crossings.csv")));
    }

    @Test
    void carryingShowsHysteresis() {
        Step step = sweep().carry().history("x", -1).time(60).transientTime(50);
        String equations = "x' = p + x(t-0.1) - x^3";
        assertEquals(
                -1,
                findings(Runs.model(equations, "p=0"), step.grid("p", -1, 0, 5)).number("last.max.x"),
                1e-7);
        assertEquals(
                1,
                findings(Runs.model(equations, "p=0"), step.grid("p", 1, 0, 5)).number("last.max.x"),
                1e-7);
    }

    @Test
    void carryingKeepsThePhaseWhileTheForcingPeriodChanges() {
        StudyBuilder study = Runs.model("x' = w*cos(w*t)", "w=1").forcingPeriod("2*pi/w");
        Findings run = findings(study, sweep().grid("w", 1, 3, 3).carry().time(2.5));
        assertEquals(Math.sin(2.5 * (1 + 2 + 3)), run.number("last.final.x"), 1e-7);
    }

    @Test
    void anOrbitDiagramHoldsTheMaxima() {
        Findings run = findings(
                Runs.model("x' = -x + a*cos(t)", "a=1"),
                sweep().grid("a", 1, 2, 3).time(60).transientTime(30));
        double[] a = run.table("diagram").column("parameters.a");
        double[] x = run.table("diagram").column("x");
        assertEquals(15, a.length);
        IntStream.range(0, a.length).forEach(k -> assertEquals(a[k] / Math.sqrt(2), x[k], 1e-7));
    }

    @Test
    void anInterruptEndsASweepWithTheRowsSoFar() {
        Thread caller = Thread.currentThread();
        Progress interrupting = new Progress() {
            @Override
            public void found(Update update) {}

            @Override
            public void advanced(String step, double fraction) {
                if (fraction == 1e-5) {
                    caller.interrupt();
                }
            }
        };
        StudyResult result = Runs.model(Simulations.ENSO, "c=3 tau=1.2")
                .step(sweep().grid("c", 0, 6, 100_000).time(100))
                .build()
                .run(RunOptions.defaults().withProgress(interrupting));
        assertTrue(Thread.interrupted());
        assertEquals(
                Failure.INTERRUPTED,
                result.step("sweep").failure().orElseThrow().reason());
        assertTrue(result.step("sweep").findings().orElseThrow().number("cells") >= 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                   | find = "simulation"                                     | how long
            ``                   | find = "simulation"; time = 5; transient = 5            | less than 'time'
            ``                   | find = "simulation"; time = 5; history = { y = 1 }      | not a variable
            ``                   | find = "simulation"; time = 5; observe = "y(t-1)"       | 'y'
            ``                   | find = "simulation"; time = 5; spectrum = { window = 6 } | longer than
            ``                   | find = "simulation"; time = 5; vary = { w = [0, 2] }    | not a key
            ``                   | find = "sweep"; time = 5; grid = { w = [0, 2] }         | [from, to, count]
            ``                   | find = "sweep"; time = 5; grid = { w = [0, 2, 2.5] }    | whole number
            ``                   | find = "unstable-manifold"                              | computed equilibrium
            ``                   | find = "equilibria"                                     | forcing-period
            forcing-period = 6.2832 | find = "simulation"; time = 5                        | do not repeat
            forcing-period = -1  | find = "simulation"; time = 5                           | positive
            forcing-period = "2*pi" | find = "sweep"; time = 5; grid = { w = [1, 2, 2] }   | do not repeat
            """)
    void badInputIsRefusedWithItsPlace(String head, String step, String words) {
        String toml = head + "\nequations = \"x' = -x(t-1) + cos(w*t)\"\n[parameters]\nw = 1\n[steps.s]\n"
                + step.replace("; ", "\n");
        String message = assertThrows(
                        BadInputException.class, () -> Study.fromToml(toml).build())
                .getMessage();
        assertTrue(message.contains(words) && message.matches("study:\\d+:\\d+: .*"), message);
    }
}
