package org.lagfold.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a mock checkout, with scripts that stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
    private static final String MAVEN = """
            echo "$@" >> builds
            echo noise
            [ ! -e broken ] || exit 1
            [ ! -e slow ] || sleep 1
            rm -rf cli/target/classes
            mkdir -p cli/target/lib cli/target/classes/org/lagfold/cli/examples
            cp examples/*.toml cli/target/classes/org/lagfold/cli/examples
            touch cli/target/lagfold-cli.jar cli/target/lib/a.jar cli/target/lib/b.jar
            printf lib/a.jar:lib/b.jar > cli/target/lib/jars.txt
            case "$*" in *-Pspark*)
              mkdir -p plugins-spark/target/plugin
              touch plugins-spark/target/plugin/lagfold-plugins-spark.jar
            esac
            """;

    @TempDir
    Path home;

    private Path root;
    private Path source;
    private Path example;

    @BeforeEach
    void mockCheckout() throws IOException {
        root = Files.createDirectories(home.resolve("my checkout")).toRealPath();
        source = Files.createDirectories(root.resolve("cli/src/main/java")).resolve("A.java");
        example = Files.createDirectories(root.resolve("examples")).resolve("a.toml");
        for (Path file : List.of(source, example, root.resolve("pom.xml"), root.resolve("cli/pom.xml"))) {
            Files.createFile(file);
        }
        for (String name : List.of("lagfold", "distribution/checkout.sh")) {
            script(root.resolve(name), Files.readString(Path.of("..", name)));
        }
        script(home.resolve("jdk/bin/mvn"), "#!/bin/sh\n" + MAVEN);
        script(home.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$LAGFOLD_PLUGINS\" \"$@\"\nexit 7\n");
        Files.createSymbolicLink(home.resolve("link"), Path.of("my checkout", "lagfold"));
        age();
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
    }

    /** Dates everything back, so that the next change is newer on a file system with any clock. */
    private void age() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
            }
        }
    }

    private ProcessBuilder launcher(String... arguments) {
        List<String> command = new ArrayList<>(List.of(home.resolve("link").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment().put("JAVA_HOME", home.resolve("jdk").toString());
        builder.environment().merge("PATH", home.resolve("jdk/bin") + ":", (path, bin) -> bin + path);
        return builder;
    }

    /** Launches, and returns how many builds there have been. */
    private int builds(String... arguments) throws Exception {
        assertEquals(7, launcher(arguments).start().waitFor());
        age();
        return Files.readAllLines(root.resolve("builds")).size();
    }

    @Test
    void passesArgumentsAndOptionsAndKeepsTheBuildOffStandardOutput() throws Exception {
        ProcessBuilder builder = launcher("run", "my study.toml", "*");
        builder.environment().put("LAGFOLD_OPTS", "-Xmx1g -XX:+UseG1GC");
        List<String> out = new String(builder.start().getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        assertEquals(List.of("run", "my study.toml", "*"), out.subList(out.size() - 3, out.size()));
        assertTrue(out.contains("-Xmx1g") && out.stream().anyMatch(word -> word.startsWith(root.toString())));
        assertFalse(out.contains("noise") || out.contains("-XX:+UseSerialGC"));
    }

    @Test
    void buildsExactlyWhenSomethingIsMissingOrStale() throws Exception {
        assertEquals(1, builds());
        assertEquals(1, builds());
        Files.writeString(source, "edited");
        assertEquals(2, builds());
        Files.delete(source);
        assertEquals(3, builds());
        Files.writeString(root.resolve("cli/pom.xml"), "edited");
        assertEquals(4, builds());
        Files.delete(root.resolve("cli/target/lib/b.jar"));
        assertEquals(5, builds());
        Files.createDirectories(root.resolve("cli/src/test"));
        assertEquals(5, builds());
        Files.writeString(example, "edited");
        assertEquals(6, builds());
        Files.move(example, example.resolveSibling("b.toml"));
        assertEquals(7, builds());
        Files.createDirectories(example.resolveSibling("results"));
        assertEquals(7, builds());
    }

    @Test
    void sparkIsBuiltAndLoadedOnlyWhenItIsChosen() throws Exception {
        Files.writeString(home.resolve("far.toml"), "[methods]\nexecutor = \"spark\"\n");
        Files.writeString(home.resolve("near.toml"), "[methods]\n# executor = \"spark\"\n");
        assertEquals(1, builds("run", "near.toml"));
        assertEquals(2, builds("run", "far.toml"));
        assertEquals(2, builds("run", "near.toml", "--use", "executor=spark"));
        assertEquals(
                List.of(false, true),
                Files.readAllLines(root.resolve("builds")).stream()
                        .map(build -> build.contains("spark"))
                        .toList());
        assertEquals("mine", plugins("near.toml"));
        assertEquals("mine:" + root.resolve("plugins-spark/target/plugin"), plugins("--use=executor=spark"));
    }

    private String plugins(String argument) throws IOException {
        ProcessBuilder builder = launcher("run", argument);
        builder.environment().put("LAGFOLD_PLUGINS", "mine");
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8)
                .lines()
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theClassArchiveOfAnotherCheckoutIsLeftOut() throws Exception {
        assertEquals(1, builds());
        Path archive = root.resolve("cli/target/lib/classes.jsa");
        for (Path origin : List.of(root, home.resolve("original"))) {
            Files.writeString(archive, "\0" + origin.resolve("cli/target/lib/a.jar") + "\0");
            String arguments = new String(launcher().start().getInputStream().readAllBytes(), UTF_8);
            assertEquals(origin.equals(root), arguments.contains("-XX:SharedArchiveFile=" + archive));
        }
    }

    @Test
    void twoAtOnceBuildOnce() throws Exception {
        Files.createFile(root.resolve("slow"));
        Process first = launcher().start();
        Process second = launcher().start();
        assertEquals(List.of(7, 7), List.of(first.waitFor(), second.waitFor()));
        assertEquals(1, builds());
    }

    @Test
    void theLockOfADeadBuildIsTakenOver() throws Exception {
        Process dead = new ProcessBuilder("true").start();
        dead.waitFor();
        Path lock = Files.createDirectories(root.resolve("target")).resolve("launcher.lock");
        Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));
        assertEquals(1, builds());
    }

    @Test
    void aFailedBuildRunsNoOldJars() throws Exception {
        assertEquals(1, builds());
        Files.writeString(source, "edited");
        Files.createFile(root.resolve("broken"));
        assertFails(launcher(), "the build failed");
        Files.delete(root.resolve("broken"));
        assertEquals(3, builds());
    }

    @Test
    void aWrongJavaHomeIsNamed() throws Exception {
        ProcessBuilder builder = launcher();
        builder.environment().put("JAVA_HOME", home.toString());
        assertFails(builder, "JAVA_HOME");
    }

    @Test
    void anOldJavaIsNamed() throws Exception {
        for (String old : List.of("1.8.0_292", "11.0.2", "16")) {
            Files.writeString(home.resolve("jdk/release"), "JAVA_VERSION=\"" + old + "\"\n");
            assertFails(launcher(), "too old");
        }
        Files.writeString(home.resolve("jdk/release"), "JAVA_VERSION=\"17\"\n");
        assertEquals(1, builds());
    }

    private static void assertFails(ProcessBuilder builder, String words) throws Exception {
        Process process = builder.start();
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(1, process.waitFor());
        assertTrue(err.contains(words), err);
    }
}
