package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Runs Maven on a project as its author would after {@code mvn install}, but with lagfold's jars in a throw-away local
 * repository. All else in that is a link into the user's repository, and the user's settings apply, so nothing is fetched
 * twice or past a mirror.
 */
final class OutsideBuild {
    private static final Path ROOT = Path.of("..");
    private static final String VERSION = System.getProperty("lagfold.version");

    private OutsideBuild() {}

    /** Copies the project into an empty folder, packages it there, and returns the copy. */
    static Path of(Path project, Path work) throws IOException, InterruptedException {
        Path copy = work.resolve("project");
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(path -> !path.startsWith(project.resolve("target")))
                    .toList()) {
                Files.copy(file, copy.resolve(project.relativize(file)));
            }
        }
        Path repository = work.resolve("repository");
        Path own = Path.of(System.getProperty("maven.repository"));
        stage(repository.resolve("org/lagfold"));
        List<Path> links = new ArrayList<>();
        try {
            link(own, repository, links);
            link(own.resolve("org"), repository.resolve("org"), links);
            run(copy, maven(repository));
        } finally {
            for (Path link : links) {
                Files.delete(link);
            }
        }
        return copy;
    }

    /** The jars are packed from the classes, since {@code mvn test} makes none. */
    private static void stage(Path group) throws IOException {
        Files.copy(ROOT.resolve("pom.xml"), artifact(group, "parent", ".pom"));
        try (Stream<Path> folders = Files.list(ROOT)) {
            for (Path folder : folders.filter(path -> Files.exists(path.resolve("pom.xml")))
                    .toList()) {
                String module = folder.getFileName().toString();
                Files.copy(folder.resolve("pom.xml"), artifact(group, module, ".pom"));
                Path classes = folder.resolve("target/classes");
                if (Files.isDirectory(classes)) {
                    String jar = artifact(group, module, ".jar").toString();
                    assertEquals(
                            0,
                            ToolProvider.findFirst("jar")
                                    .orElseThrow()
                                    .run(System.out, System.err, "cf", jar, "-C", classes.toString(), "."));
                }
            }
        }
    }

    private static Path artifact(Path group, String module, String extension) throws IOException {
        return Files.createDirectories(group.resolve("lagfold-" + module).resolve(VERSION))
                .resolve("lagfold-" + module + "-" + VERSION + extension);
    }

    /** Links to whatever the folder does not have yet. */
    private static void link(Path from, Path folder, List<Path> links) throws IOException {
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.toList()) {
                Path link = folder.resolve(entry.getFileName());
                if (!Files.exists(link)) {
                    links.add(Files.createSymbolicLink(link, entry));
                }
            }
        }
    }

    private static List<String> maven(Path repository) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "-B",
                "-Dmaven.repo.local=" + repository,
                "package"));
        for (String option : List.of("settings", "global-settings")) {
            Path file = Path.of(System.getProperty("maven." + option, ""));
            if (Files.isRegularFile(file)) {
                command.addAll(List.of("--" + option, file.toString()));
            }
        }
        if ("offline=true".equals(System.getProperty("maven.mode"))) {
            command.add("--offline");
        }
        return command;
    }

    /** Runs a command on this test's Java; it must succeed. Returns all that it printed. */
    static String run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "output", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (given, quick) -> given + " " + quick);
        builder.environment().remove("LAGFOLD_PLUGINS");
        Process process = builder.start();
        try {
            int status = process.waitFor();
            String output = Files.readString(log);
            assertEquals(0, status, output);
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
