package org.lagfold.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and two workers of one core each. They listen on the loopback address alone, on free ports. */
final class Cluster implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final Path JARS = Path.of("target", "plugin", "lib").toAbsolutePath();

    private final Path home;
    private final List<Child> daemons = new CopyOnWriteArrayList<>();
    private String url = "";

    Cluster(Path home) {
        this.home = home;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    void start() throws IOException, InterruptedException {
        // By these, a worker takes the folder for an installation of Spark.
        Files.createSymbolicLink(home.resolve("jars"), JARS);
        Files.createFile(home.resolve("RELEASE"));
        Child master = daemon("master.Master", List.of());
        master.await(() -> master.printed().contains("New state: ALIVE"));
        Matcher address = Pattern.compile("spark://[\\d.:]+").matcher(master.printed());
        url = address.results().findFirst().orElseThrow().group();
        for (int k = 0; k < 2; k++) {
            daemon("worker.Worker", List.of("--cores", 1, "--memory", "1g", "--work-dir", work(k), url));
        }
        for (int k = 0; k < 2; k++) {
            Child worker = worker(k);
            worker.await(() -> worker.printed().contains("Successfully registered"));
        }
    }

    private Child daemon(String role, List<?> arguments) throws IOException {
        List<Object> command = java("org.apache.spark.deploy." + role, "-Dspark.master.rest.enabled=false");
        command.addAll(List.of("--host", HOST, "--port", 0, "--webui-port", 0));
        command.addAll(arguments);
        Child daemon = Child.start(home, Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13"), command);
        daemons.add(daemon);
        return daemon;
    }

    /** The command for a program of Spark, as its scripts would give it. */
    static List<Object> java(String main, String... options) {
        List<Object> command = new ArrayList<>(List.of(JAVA, "-cp", JARS.resolve("*")));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(options));
        command.add(main);
        return command;
    }

    String url() {
        return url;
    }

    Child master() {
        return daemons.get(0);
    }

    Child worker(int k) {
        return daemons.get(1 + k);
    }

    private Path work(int k) {
        return home.resolve("work-" + k);
    }

    /** The numbers of the tasks that a worker has logged as {@code Running} or {@code Finished}, for the latest application. */
    List<String> tasks(int worker, String state) {
        try (Stream<Path> logs = Files.find(work(worker), 3, (file, attributes) -> file.endsWith("stderr"))) {
            String log = logs.max(Comparator.naturalOrder()).map(Child::text).orElse("");
            return Pattern.compile(state + " task (\\d+)\\.")
                    .matcher(log)
                    .results()
                    .map(task -> task.group(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether no worker has a process for an application. */
    boolean isIdle() {
        return daemons.stream()
                .flatMap(daemon -> daemon.process().children())
                .findAny()
                .isEmpty();
    }

    @Override
    public void close() {
        daemons.forEach(Child::close);
    }
}
