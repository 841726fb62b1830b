package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Java process that has ended. */
record Command(int status, String out, String err) {
    static final Path LIB = Path.of("..", "cli", "target", "lib").toAbsolutePath();

    /** The jars that the build gave the launcher. */
    static List<Path> jars() throws IOException {
        try (Stream<Path> files = Files.list(LIB)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    static String path(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** The command line, on the module path. */
    static Command lagfold(Path folder, Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        return run(folder, environment, line(arguments));
    }

    /** The words that start it. */
    static List<String> line(String... arguments) {
        List<String> all = new ArrayList<>(List.of(
                "--module-path=" + path(List.of(LIB.resolveSibling("lagfold-cli.jar"), LIB)),
                "--add-modules=ALL-MODULE-PATH",
                "--module=org.lagfold.cli/org.lagfold.cli.Main"));
        all.addAll(List.of(arguments));
        return withJava(all);
    }

    private static List<String> withJava(List<String> arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(Stream.of(java, "-XX:TieredStopAtLevel=1"), arguments.stream())
                .toList();
    }

    static Command java(Path folder, Map<String, String> environment, List<String> arguments)
            throws IOException, InterruptedException {
        return run(folder, environment, withJava(arguments));
    }

    private static Command run(Path folder, Map<String, String> environment, List<String> line)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(line);
        builder.environment().remove("LAGFOLD_PLUGINS");
        builder.environment().putAll(environment);
        Process process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the process hangs");
            return new Command(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}
