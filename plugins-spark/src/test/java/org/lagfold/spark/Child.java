package org.lagfold.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test has started, and the file that it prints to. Closing kills it, and all that it has started. */
record Child(Process process, Path log) implements AutoCloseable {
    private static final int PATIENCE_MINUTES = 5;

    static Child start(Path folder, Map<String, String> environment, List<?> command) throws IOException {
        Path log = Files.createTempFile(folder, "log", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(SPARK|LAGFOLD|HADOOP)_.*"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SPARK_LOCAL_IP", Cluster.HOST);
        builder.environment().put("SPARK_LOCAL_DIRS", folder.toString());
        // These programs live for seconds, on few cores.
        builder.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment().putAll(environment);
        return new Child(builder.start(), log);
    }

    String printed() {
        return text(log);
    }

    /** The text of a file that may be missing, or half written. */
    static String text(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for something that must happen while this process lives. */
    void await(BooleanSupplier condition) throws InterruptedException {
        long begin = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertTrue(
                    process.isAlive() && System.nanoTime() - begin < TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES),
                    this::printed);
            Thread.sleep(50);
        }
    }

    /** Waits for the end, and gives all that it printed. */
    String finish(int status) throws InterruptedException {
        try {
            assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), this::printed);
            assertEquals(status, process.exitValue(), this::printed);
            return printed();
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        // The parent goes first, so that it starts no more.
        Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
