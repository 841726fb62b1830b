package org.lagfold.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.study.Plugins;
import org.slf4j.LoggerFactory;

class MainTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Supplier<Plugins> plugins = () -> Plugins.installed().with(new Hopeless("nothing"));
    private String study;
    private String results;

    /** Warns, and then cannot start. */
    private record Hopeless(String id) implements DefiningSystem {
        @Override
        public String description() {
            return "finds nothing";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(Option.count("tries", 1, 3, "how often to try"));
        }

        @Override
        public int curveParameters() {
            return 1;
        }

        @Override
        public Set<String> startsFrom() {
            return Set.of(Origin.STATE);
        }

        @Override
        public Set<String> detects() {
            return Set.of();
        }

        @Override
        public List<Seed> start(Request request) {
            request.context().warn("a bad omen");
            throw new ComputationException(ComputationException.Reason.NO_CONVERGENCE, "no luck");
        }
    }

    @BeforeEach
    void writeStudy() throws IOException {
        study = Files.writeString(folder.resolve("s.toml"), """
                equations = "x' = -a*x(t-1)"
                parameters.a = 1
                steps.s.find = "nothing"
                """).toString();
        results = folder.resolve("out").toString();
    }

    @AfterEach
    void undoDebug() {
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.WARN);
    }

    private int lagfold(String... arguments) {
        return Main.execute(new Terminal(new PrintWriter(out), new PrintWriter(err), false), plugins, arguments);
    }

    private static void assertHas(StringWriter stream, String... words) {
        for (String word : words) {
            assertTrue(stream.toString().contains(word), stream::toString);
        }
    }

    @Test
    void printsTheSpecialPointsOfARun() throws IOException {
        Files.writeString(Path.of(study), """
                equations = "x' = -a*x(t-1)"
                parameters.a = 1
                steps.s = { find = "equilibria", vary = { a = [0.5, 2] } }
                """);
        assertEquals(0, lagfold("run", study, "--out", results));
        // The Hopf point is at a = pi/2.
        assertTrue(out.toString().lines().anyMatch(line -> line.matches(" +hopf-1 +1\\.570796.*")), out::toString);
        assertHas(err, "The results are in " + results);
    }

    @Test
    void aFailedStepGivesStatusOneAndStillAReport() {
        assertEquals(1, lagfold("run", study, "--out", results, "--set", "a=1/4", "--use", "tries=2"));
        assertHas(err, "warning: step 's': a bad omen", "step 's' failed at a = 0.25: no luck");
        assertHas(out, "s: nothing (failed)");
        assertTrue(Files.exists(Path.of(results, "report.html")));
    }

    @Test
    void badInputGivesStatusTwoAndWritesNothing() {
        assertEquals(2, lagfold("run", study, "--out", results, "--use", "tries=4"));
        assertEquals(2, lagfold("run", study, "--out", results, "--threads", "0"));
        assertEquals(2, lagfold("run", study, "--out", results, "--set", "a"));
        assertEquals(2, lagfold("run", study, "--out", study + "/below"));
        assertEquals(2, lagfold("rnu", study));
        assertEquals(2, lagfold());
        assertHas(err, "'tries' must be a whole number from 1 to 3", "cannot hold the results", "lagfold run");
        assertFalse(err.toString().contains("\tat "));
        assertEquals("", out.toString());
        assertFalse(Files.exists(Path.of(results)));
    }

    @Test
    void noCommandTouchesAFolderThatIsNotItsOwn() throws IOException {
        for (String name : List.of("report.html", "summary.json", "lagfold.json")) {
            Path theirs = Files.createDirectory(folder.resolve("with " + name));
            Path file = Files.writeString(theirs.resolve(name), "{\"files\": [\"" + name + "\"]}");
            String text = Files.readString(file);
            assertEquals(2, lagfold("run", study, "--out", theirs.toString()));
            assertEquals(2, lagfold("run", study, "--resume", "--out", theirs.toString()));
            assertNotEquals(0, lagfold("report", theirs.toString()));
            assertNotEquals(0, lagfold("export", theirs.toString(), "--to", "mat"));
            assertEquals(List.of(name), List.of(theirs.toFile().list()));
            assertEquals(text, Files.readString(file));
        }
    }

    @Test
    void aUsersFileAmongTheResultsIsNotReplaced() throws IOException {
        lagfold("run", study, "--out", results);
        Path mine = Files.writeString(Path.of(results, "t.csv"), "mine");
        Files.writeString(Path.of(study), Files.readString(Path.of(study)).replace("steps.s", "steps.t"));
        assertEquals(2, lagfold("run", study, "--out", results));
        assertHas(err, "did not write the file t.csv");
        assertEquals("mine", Files.readString(mine));
    }

    @Test
    void checkPluginsHelpAndVersionSucceed() {
        assertEquals(0, lagfold("check", study));
        assertEquals(0, lagfold("plugins"));
        assertEquals(0, lagfold("run", "--help"));
        assertEquals(0, lagfold("--version"));
        assertHas(
                out,
                "1 variable, 1 delay, 1 parameter, 1 step",
                "finds nothing",
                "tries (a whole number from 1 to 3): how often",
                "--threads");
        assertTrue(out.toString().lines().anyMatch(line -> line.matches("lagfold \\d+\\.\\d+.*")));
    }

    @Test
    void onlyDebugShowsAStackTrace() {
        plugins = () -> {
            throw new OutOfMemoryError();
        };
        assertEquals(1, lagfold("check", study));
        assertHas(err, "-Xmx");
        assertFalse(err.toString().contains("\tat "));
        assertEquals(1, lagfold("check", study, "--debug"));
        assertHas(err, "\tat ");
    }

    @Test
    void theDefaultFolderIsNamedAfterTheStudy() {
        StudyArguments arguments = new StudyArguments();
        arguments.file = Path.of("some", "run.2.toml");
        assertEquals(Path.of("results", "run.2"), arguments.defaultFolder());
    }
}
