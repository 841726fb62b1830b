package org.lagfold.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs in a folder as a user would, with the tests' own Java unless the environment says otherwise. */
record Shell(Path folder, Map<String, String> environment) {
    static Shell in(Path folder) {
        return new Shell(folder, Map.of("JAVA_HOME", System.getProperty("java.home"), "LAGFOLD_PLUGINS", ""));
    }

    Shell with(String name, Object value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(name, value.toString());
        return new Shell(folder, more);
    }

    /** All that a command prints, which must end well. */
    String run(Object... command) throws IOException, InterruptedException {
        return expect(0, command);
    }

    String expect(int status, Object... command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("lagfold", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // Under a hook of git, these would point at the repository that is being tested.
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(10, TimeUnit.MINUTES), "the process hangs");
            String printed = Files.readString(log);
            assertEquals(status, process.exitValue(), printed);
            return printed;
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
