package org.lagfold.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Each way to get lagfold, followed to a result. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class DistributionTest {
    private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    private static final Path STANDARD = Path.of(System.getProperty("archive"));
    private static final String MINIMAL =
            "continuation,defining-systems,discretization-collocation,stability,normalforms,report";
    private static final String SIMULATION = """
            equations = "x' = -x(t-1)"
            [steps.run]
            find = "simulation"
            history = { x = 1 }
            time = 2
            """;

    private Path home;
    private Shell shell;

    @BeforeEach
    void makeHome(@TempDir Path temporary) throws IOException {
        home = Files.createDirectory(temporary.resolve("my files"));
        shell = Shell.in(home);
    }

    private String assemble(int status, String... arguments) throws Exception {
        List<Object> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path"),
                Assemble.class.getName(),
                "--checkout=" + CHECKOUT));
        command.addAll(List.of(arguments));
        return shell.expect(status, command.toArray());
    }

    private Path unpack(Path archive) throws Exception {
        shell.run("unzip", "-q", archive);
        return home.resolve(archive.getFileName().toString().replace(".zip", ""));
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static void assertHas(String text, String words) {
        assertTrue(text.contains(words), text);
    }

    /** Copies the first example out and runs it. */
    private void assertDoesItsJob(Shell user, Path lagfold) throws Exception {
        assertHas(user.run(lagfold, "examples"), "Mackey-Glass");
        user.run(lagfold, "examples", "mackey-glass");
        String printed = user.run(lagfold, "run", "mackey-glass.toml");
        // The linearization is x' = -x - 4 x(t-tau).
        Matcher hopf = Pattern.compile("hopf-1 +(\\S+)").matcher(printed);
        assertTrue(hopf.find(), printed);
        assertEquals(Math.acos(-0.25) / Math.sqrt(15), Double.parseDouble(hopf.group(1)), 1e-6);
        assertHas(printed, "period-doubling-1");
        assertTrue(Files.exists(home.resolve("results/mackey-glass/report.html")));
    }

    @Test
    void theStandardArchiveRunsThroughALinkAndHasItsNotices() throws Exception {
        Path top = unpack(STANDARD);
        assertDoesItsJob(
                shell, Files.createSymbolicLink(home.resolve("link"), home.relativize(top.resolve("lagfold"))));
        assertEquals(
                names(top.resolve("lib")).stream()
                        .filter(name -> name.endsWith(".jar") && !name.startsWith("lagfold-"))
                        .map(name -> name.substring(0, name.lastIndexOf('-')))
                        .toList(),
                names(top.resolve("licenses")));
        assertTrue(Files.exists(top.resolve("licenses/commons-math3/NOTICE.txt")));
        assertHas(Files.readString(top.resolve("lagfold.cmd")), "@echo off\r\n");
        assertEquals(-1, Files.mismatch(CHECKOUT.resolve("lagfold"), top.resolve("lagfold")));
    }

    @Test
    void octaveFindsTheJarsOfADistribution() throws Exception {
        assumeTrue(!shell.run("sh", "-c", "command -v octave-cli || true").isEmpty(), "Octave is not installed");
        Path top = unpack(STANDARD);
        String script = "addpath('matlab'); lagfold_init();"
                + " data = lagfold_from_step('examples/mackey-glass.toml', 'steady');"
                + " printf('x = %.6f', data.u0(1));";
        assertHas(Shell.in(top).run("octave-cli", "--norc", "--eval", script), "x = 1.000000");
    }

    @Test
    void aMinimalOneRunsTheFirstExampleAndNamesWhatItLacks() throws Exception {
        assemble(0, "small.zip", MINIMAL);
        Path top = unpack(home.resolve("small.zip"));
        Path lagfold = top.resolve("lagfold");
        assertFalse(names(top.resolve("lib")).toString().matches(".*(pseudospectral|symmetry|simulation|coco).*"));
        assertDoesItsJob(shell, lagfold);
        assertHas(
                shell.expect(2, lagfold, "run", "mackey-glass.toml", "--use", "discretization=pseudospectral"),
                "'discretization-pseudospectral'");
        assertHas(shell.expect(2, lagfold, "run", top.resolve("examples/lang-kobayashi.toml")), "'symmetry'");
        Files.writeString(home.resolve("run.toml"), SIMULATION);
        assertHas(shell.expect(2, lagfold, "run", "run.toml"), "'simulation'");

        // What is dropped into plugins/ is loaded, beside the user's own folders.
        Path whole = unpack(STANDARD).resolve("lib");
        for (String jar : names(whole)) {
            if (jar.startsWith("lagfold-simulation")) {
                Files.copy(whole.resolve(jar), top.resolve("plugins").resolve(jar));
            } else if (jar.startsWith("lagfold-symmetry")) {
                Files.copy(
                        whole.resolve(jar),
                        Files.createDirectory(home.resolve("own")).resolve(jar));
            }
        }
        assertHas(shell.run(lagfold, "run", "run.toml"), "x = -0.5");
        String both = shell.with("LAGFOLD_PLUGINS", "own").run(lagfold, "plugins");
        assertHas(both, "lagfold-simulation");
        assertHas(both, "lagfold-symmetry");
    }

    @Test
    void oneWithARuntimeNeedsNoOtherJava() throws Exception {
        assemble(0, "--runtime", "whole.zip");
        Path lagfold = unpack(home.resolve("whole.zip")).resolve("lagfold");
        Shell bare =
                shell.with("PATH", Files.createDirectory(home.resolve("empty"))).with("JAVA_HOME", "");
        assertDoesItsJob(bare, lagfold);
        assertHas(bare.expect(1, unpack(STANDARD).resolve("lagfold"), "examples"), "Java was not found");
    }

    @Test
    void badRequestsAreRefusedAndLeaveNothing() throws Exception {
        assertHas(
                assemble(2, "a.zip", "continuation", "pseudospectral"),
                "'pseudospectral' is not a module for a distribution; choose among continuation, defining-systems,");
        assertHas(assemble(2, "continuation", "stability"), "name the archive first");
        assertHas(assemble(2, "nowhere/a.zip"), "nowhere is not a folder");
        Path taken = Files.writeString(home.resolve("taken.zip"), "mine");
        assertHas(assemble(2, "taken.zip"), "--replace");
        assertEquals("mine", Files.readString(taken));
        assertEquals(List.of("taken.zip"), names(home));
    }

    @Test
    void aFreshCloneBuildsItselfAndAssembles() throws Exception {
        assumeTrue(Files.exists(CHECKOUT.resolve(".git")), "this is not a git checkout");
        // The files as they are now, whether committed or not.
        Path origin = home.resolve("origin");
        String listed = Shell.in(CHECKOUT).run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
        for (String name : listed.split("\0", -1)) {
            if (Files.isRegularFile(CHECKOUT.resolve(name))) {
                Files.createDirectories(origin.resolve(name).getParent());
                Files.copy(CHECKOUT.resolve(name), origin.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Shell git = Shell.in(origin).with("GIT_CONFIG_GLOBAL", "/dev/null");
        git.run("git", "init", "-q");
        git.run("git", "add", ".");
        git.run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "All");
        shell.run("git", "clone", "-q", origin.toUri(), "clone");

        assertDoesItsJob(shell, home.resolve("clone/lagfold"));
        shell.run(home.resolve("clone/distribution/assemble"), "small.zip", MINIMAL);
        assertHas(shell.run(unpack(home.resolve("small.zip")).resolve("lagfold"), "plugins"), "collocation");
    }
}
