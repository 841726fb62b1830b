package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.fixtures.Mutants;
import org.lagfold.study.Plugins;
import org.lagfold.study.Progress;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/** How much a resumed run computes again, counted at the methods that do the work. */
class ResumingTest {
    private static final String HEAD = """
            equations = "x' = beta*x(t-tau)/(1 + x(t-tau)^n) - x"
            parameters = { beta = 2, n = 10, tau = 0.4 }
            state = { x = 1 }
            [methods]
            tolerance = 1e-4
            """;
    private static final String SWEEP = """
            integrator = "counted"
            [steps.it]
            find = "sweep"
            history = { x = 0.5 }
            time = 5
            """;

    @TempDir
    Path home;

    /** The simulations that have been begun. */
    private final AtomicInteger begun = new AtomicInteger();

    private final Plugins plugins = Plugins.installed()
            .with(new Mutants<>(
                            Integrator.class,
                            Mutants.of(Integrator.class, "automatic")
                                    .before("open", arguments -> begun.incrementAndGet()))
                    .answering("id", "counted"));

    /** Resumes until so many simulations have been begun, and returns how many were. */
    private int run(String toml, String folder, int most) throws IOException {
        begun.set(0);
        RunOptions options = RunOptions.defaults().withThreads(1).resuming().withCancellation(() -> begun.get() > most);
        StudyResult result = Study.fromToml(toml).plugins(plugins).build().run(home.resolve(folder), options);
        assertTrue(most < Integer.MAX_VALUE || result.complete(), result::toString);
        return begun.get();
    }

    private int run(String toml, String folder) throws IOException {
        return run(toml, folder, Integer.MAX_VALUE);
    }

    private int storedCells() throws IOException {
        return Files.readAllLines(home.resolve("broken/it.csv")).size() - 1;
    }

    private void assertAsUnbroken() throws IOException {
        assertEquals(List.of(), Folders.differences(home.resolve("unbroken"), home.resolve("broken")));
    }

    /** The row during which the run was cancelled is repeated. A line of 300 cells keeps every second motion. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tau = [0.5, 2, 60]; false; 60; 1",
                "tau = [0.5, 2, 60]; true; 60; 1",
                "tau = [0.5, 2, 300]; true; 300; 2",
                "tau = [0.5, 2, 2], n = [6, 10, 40]; true; 80; 2"
            })
    void theFinishedCellsOfASweepAreNotComputedAgain(String grid, boolean carry, int cells, int repeated)
            throws IOException {
        String toml = HEAD + SWEEP + "grid = { " + grid + " }\ncarry = " + carry;
        assertEquals(cells, run(toml, "unbroken"));
        run(toml, "broken", 20);
        run(toml, "broken", 20);
        int stored = storedCells();
        assertTrue(stored >= 10 && stored < cells, stored + " cells");
        assertTrue(run(toml, "broken") <= cells - stored + repeated);
        assertAsUnbroken();
    }

    @Test
    void cellsCountOnlyUnderTheMethodsThatTheyUsed() throws IOException {
        String toml = HEAD + SWEEP + "grid = { tau = [0.5, 2, 60] }\ncarry = true";
        run(toml, "broken", 30);
        assertEquals(30, run(toml.replace("[steps", "discretization = 'pseudospectral'\n[steps"), "broken"));

        run(toml.replace("1e-4", "1e-3"), "broken", 30);
        assertEquals(60, run(toml, "broken"));

        run(toml.replace("time = 5", "time = 6"), "broken", 30);
        run(toml.replace("time = 5", "time = 6").replace("counted", "radau"), "broken");
        run(toml.replace("time = 5", "time = 6").replace("counted", "radau"), "unbroken");
        assertAsUnbroken();
    }

    @Test
    void aDamagedJournalCountsAsFarAsItIsSound() throws IOException {
        String toml = HEAD + SWEEP + "grid = { tau = [0.5, 2, 60] }\ncarry = true";
        run(toml, "unbroken");
        run(toml, "broken", 30);
        Path journal = home.resolve("broken/it.journal");
        Files.writeString(journal, Files.readString(journal).replace("\"key\":\"10\"", "\"key\":\"40\""));
        assertEquals(50, run(toml, "broken"));
        assertAsUnbroken();
    }

    @Test
    void theFinishedBranchesOfADiagramAreNotFollowedAgain() throws IOException {
        Set<String> finished = ConcurrentHashMap.newKeySet();
        AtomicInteger limit = new AtomicInteger();
        Set<String> repeated = ConcurrentHashMap.newKeySet();
        Continuation watched = Mutants.of(Continuation.class, "curve").replacing("follow", (arguments, call) -> {
            String seed =
                    Arrays.toString(((Continuation.Request) arguments[0]).seed().y());
            if (finished.contains(seed)) {
                repeated.add(seed);
            }
            begun.set(finished.size());
            boolean wanted = finished.size() < limit.get();
            Object nothing = call.get();
            if (wanted) {
                finished.add(seed);
            }
            return nothing;
        });
        Study study = Study.fromToml(
                        HEAD + "continuation = 'watched'\n[steps.it]\nfind = 'diagram'\nvary = { tau = [0.4, 1.4] }")
                .plugins(plugins.with(new Mutants<>(Continuation.class, watched).answering("id", "watched")))
                .build();
        RunOptions options = RunOptions.defaults().withThreads(1).resuming();
        // Each run is cancelled as it begins a branch, once so many are finished.
        for (int most : new int[] {1, 3}) {
            limit.set(most);
            assertFalse(study.run(home.resolve("broken"), options.withCancellation(() -> begun.get() >= most))
                    .complete());
        }
        limit.set(Integer.MAX_VALUE);
        assertTrue(study.run(home.resolve("broken"), options).complete());
        assertEquals(Set.of(), repeated);
        study.run(home.resolve("unbroken"), RunOptions.defaults());
        assertAsUnbroken();
    }

    @ParameterizedTest
    @CsvSource({
        "discretization, pseudospectral, later orbits",
        "intervals, 30, later orbits",
        "integrator, radau, later map run",
        "stability, multistep, later orbits steady"
    })
    void anotherMethodCostsOnlyTheStepsThatUseIt(String key, String value, String expected) throws IOException {
        String toml = HEAD + """
                [steps]
                steady = { find = "equilibria", vary = { tau = [0.4, 0.5] } }
                orbits = { find = "periodic-orbits", from = "steady.hopf" }
                later = { find = "simulation", from = "orbits.end", time = 10 }
                run = { find = "simulation", history = { x = 0.5 }, time = 10 }
                map = { find = "sweep", grid = { tau = [0.5, 2, 3] }, history = { x = 0.5 }, time = 10 }
                """;
        Study.fromToml(toml).build().run(home.resolve("broken"), RunOptions.defaults());
        Study changed = Study.fromToml(toml).use(key, value).build();
        Set<String> computed = new TreeSet<>();
        Progress watcher = new Progress() {
            @Override
            public void found(Update update) {}

            @Override
            public void finished(StepResult step) {
                computed.add(step.name());
            }

            @Override
            public void kept(StepResult step) {}
        };
        StudyResult resumed = changed.run(
                home.resolve("broken"), RunOptions.defaults().resuming().withProgress(watcher));
        assertEquals(expected, String.join(" ", computed));
        for (StepResult step : changed.run().steps()) {
            assertEquals(step.branches(), resumed.step(step.name()).branches());
            assertEquals(step.findings(), resumed.step(step.name()).findings());
        }
    }
}
