package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.BadInputException;
import org.lagfold.study.RunOptions;
import org.lagfold.study.StoredResults;
import org.lagfold.study.Study;

/** Real processes that are killed, interrupted or run out of room, and are then resumed. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
@Tag("slow")
class InterruptionTest {
    private static final String STUDY = """
            equations = "x' = beta*x(t-tau)/(1 + x(t-tau)^n) - x"
            parameters = { beta = 2, n = 10, tau = 0.1 }
            state = { x = 1 }
            methods = { tolerance = 1e-5 }
            steps.steady = { find = "equilibria", vary = { tau = [0.1, 1.4] } }
            steps.all = { find = "diagram", vary = { tau = [0.1, 1.45] } }
            steps.map = { find = "sweep", grid = { tau = [0.5, 2, 4], n = [6, 10, 20] }, carry = true, \
            history = { x = 0.5 }, time = 400 }
            steps.line = { find = "sweep", grid = { tau = [0.5, 2, 80] }, carry = true, history = { x = 0.5 }, time = 400 }
            steps.orbits = { find = "periodic-orbits", from = "steady.hopf" }
            """;

    @TempDir
    static Path home;

    private static Path study;
    private static Path unbroken;
    private static StudyResult whole;

    private final List<Process> started = new ArrayList<>();

    @BeforeAll
    static void runUnbroken() throws IOException {
        study = Files.writeString(home.resolve("study.toml"), STUDY);
        unbroken = home.resolve("unbroken");
        whole = Study.fromFile(study).build().run(unbroken, RunOptions.defaults());
        assertTrue(whole.complete());
    }

    @AfterEach
    void endProcesses() {
        started.forEach(Process::destroyForcibly);
    }

    /** Resumes the study in a process that the shell starts with these words. */
    private Process start(Path folder, String shell) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", shell + " \"$@\"", "sh"));
        command.addAll(Command.line("run", study.toString(), "--out", folder.toString(), "--resume", "--threads=1"));
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(messages(folder).toFile())
                .start();
        started.add(process);
        return process;
    }

    private static Path messages(Path folder) {
        return folder.resolveSibling(folder.getFileName() + ".txt");
    }

    private static int shell(String command) throws IOException, InterruptedException {
        return new ProcessBuilder("sh", "-c", command).start().waitFor();
    }

    /** Waits until a file has a share of its final length. */
    private static void await(Process process, Path folder, String file, double share) throws Exception {
        long length = (long) (share * Files.size(unbroken.resolve(file)));
        while (process.isAlive() && folder.resolve(file).toFile().length() < length) {
            Thread.sleep(1);
        }
    }

    /** The folder opens and can be drawn, and each step has a part of its final results, and no less than before. */
    private static StudyResult assertOpens(Path folder, List<StepResult> before) throws IOException {
        StudyResult result = Study.readResults(folder);
        for (StepResult step : result.steps()) {
            assertTrue(items(whole.step(step.name())).containsAll(items(step)), step.name() + " differs");
            assertTrue(
                    !step.complete() || items(step).equals(items(whole.step(step.name()))), step.name() + " is short");
        }
        for (StepResult step : before) {
            assertTrue(items(result.step(step.name())).containsAll(items(step)), step.name() + " has lost results");
        }
        List<Path> drawn = StoredResults.in(folder).report();
        assertTrue(drawn.contains(folder.resolve("report.html")));
        assertTrue(items(result.step("line")).isEmpty() || drawn.contains(folder.resolve("line-max-x.svg")));
        return result;
    }

    private static List<?> items(StepResult step) {
        return step.findings().isEmpty()
                ? step.points()
                : step.findings().get().tables().stream()
                        .limit(1)
                        .flatMap(table -> table.rows().stream())
                        .toList();
    }

    private static void assertResumes(Path folder) throws IOException {
        Study.fromFile(study).build().run(folder, RunOptions.defaults().resuming());
        assertEquals(List.of(), Folders.differences(unbroken, folder));
    }

    /** Each process holds the folder while it lives, and no longer. */
    @Test
    void aRunThatIsKilledAgainAndAgainEndsAsAnUnbrokenOne() throws Exception {
        Path folder = home.resolve("killed");
        Random random = new Random(Long.getLong("seed", 10));
        List<StepResult> before = List.of();
        for (String file : List.of("steady.jsonl", "all.jsonl", "map.csv", "line.csv", "orbits.jsonl")) {
            Process process = start(folder, "exec");
            await(process, folder, file, 0.1 + 0.6 * random.nextDouble());
            if (before.isEmpty()) {
                assertEquals(0, shell("kill -s STOP " + process.pid()));
                assertInUse(folder);
            }
            process.destroyForcibly().waitFor();
            before = assertOpens(folder, before).steps();
        }
        assertResumes(folder);
    }

    @Test
    void ctrlCLeavesWhatWasFinishedAndSaysHowToGoOn() throws Exception {
        Path folder = home.resolve("interrupted");
        // A job in the background hands down that SIGINT is to be ignored. Java treats SIGTERM alike.
        boolean resets = shell("env --default-signal=INT true") == 0;
        Process process = start(folder, resets ? "exec env --default-signal=INT" : "exec");
        await(process, folder, "all.jsonl", 0.02 + 0.1 * new Random(Long.getLong("seed", 11)).nextDouble());
        assertEquals(0, shell("kill -s " + (resets ? "INT " : "TERM ") + process.pid()));
        assertEquals(resets ? 130 : 143, process.waitFor());
        assertTrue(Files.readString(messages(folder)).contains("--resume"));
        assertTrue(assertOpens(folder, List.of()).step("steady").complete());
        assertResumes(folder);
    }

    /** A limit on the size of files tears a line as a full disk does. */
    @Test
    void aFullDiskIsNamedAndLeavesWhatWasFinished() throws Exception {
        Path folder = home.resolve("full");
        Random random = new Random(Long.getLong("seed", 12));
        List<StepResult> before = List.of();
        for (int blocks : new int[] {8 + random.nextInt(16), 150 + random.nextInt(150)}) {
            assertEquals(1, start(folder, "ulimit -f " + blocks + "; exec").waitFor());
            String said = Files.readString(messages(folder));
            assertTrue(said.contains("not all results could be written") && !said.contains("Exception"), said);
            StudyResult result = assertOpens(folder, before);
            assertFalse(result.complete() || result.step("steady").points().isEmpty());
            before = result.steps();
        }
        assertResumes(folder);
    }

    private static void assertInUse(Path folder) {
        Study second = Study.fromFile(study).build();
        for (BadInputException refusal : List.of(
                assertThrows(BadInputException.class, () -> second.run(folder, RunOptions.defaults())),
                assertThrows(BadInputException.class, StoredResults.in(folder)::report))) {
            assertTrue(refusal.getMessage().contains("another lagfold is writing to it"), refusal::getMessage);
        }
    }

    @Test
    void aSecondTryWithinOneProcessDoesNotOpenTheFolderToOthers() throws Exception {
        Path folder = home.resolve("shared");
        AtomicReference<Command> other = new AtomicReference<>();
        RunOptions options = RunOptions.defaults()
                .withCancellation(() -> other.get() != null)
                .withProgress(update -> other.updateAndGet(known -> known != null ? known : intrude(folder)));
        Study.fromFile(study).build().run(folder, options);
        assertEquals(2, other.get().status());
        assertTrue(other.get().err().contains("another lagfold is writing to it"), other.get()::err);
    }

    private static Command intrude(Path folder) {
        assertInUse(folder);
        try {
            return Command.lagfold(home, Map.of(), "run", study.toString(), "--out", folder.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
