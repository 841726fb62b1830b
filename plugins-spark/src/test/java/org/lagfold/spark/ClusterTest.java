package org.lagfold.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command line against a real cluster. The files must be those of a run on one machine, byte for byte. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    private static final Path LAUNCHER = CHECKOUT.resolve("lagfold");
    private static final String MODEL = """
            equations = "x' = beta*x(t-tau)/(1 + x(t-tau)^n) - x"
            parameters = { beta = 2, n = 10, tau = 0.3 }
            state = { x = 1 }
            """;
    private static final String STARTS = MODEL + """
            [steps]
            steady = { find = "equilibria", vary = { tau = [0.1, 1] } }
            orbits = { find = "periodic-orbits", from = "steady.hopf", mark = { tau = 0.9 } }
            run = { find = "simulation", set = { tau = 2 }, history = { x = 0.5 }, time = 50 }
            carried = { find = "sweep", grid = { tau = [1, 2, 4], beta = [2, 3, 6] }, carry = true, time = 100 }
            orbit = { find = "sweep", from = "orbits.mark", grid = { tau = [-0.2, 2, 9] }, time = 100 }
            motion = { find = "sweep", from = "run", grid = { beta = [2, 3, 8] }, time = 100, lyapunov = 1 }
            """;

    /** Chaos, which shows any difference, in rows that each take a good part of a second. */
    private static final String LONG = MODEL + """
            [steps.map]
            find = "sweep"
            grid = { tau = [2, 2.2, 2], beta = [2, 2.2, %d] }
            history = { x = 0.5 }
            carry = true
            time = 5000
            lyapunov = 1
            """;

    private static Cluster cluster;
    private Path home;

    @BeforeAll
    static void startCluster(@TempDir Path folder) throws Exception {
        cluster = new Cluster(folder);
        cluster.start();
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    @BeforeEach
    void makeHome(@TempDir Path folder) throws Exception {
        home = Files.createDirectory(folder.resolve("my files"));
        cluster.master().await(cluster::isIdle);
    }

    private Child start(Map<String, String> environment, List<?> program, String out, Object... more)
            throws IOException {
        List<Object> command = new ArrayList<>(program);
        command.addAll(List.of("run", "study.toml", "--out", out));
        command.addAll(List.of(more));
        return Child.start(home, environment, command);
    }

    private void runHere(Object... more) throws Exception {
        start(Map.of(), List.of(LAUNCHER), "here", more).finish(0);
    }

    private Child startThere(Path launcher, String options, Object... more) throws IOException {
        return start(
                Map.of("LAGFOLD_OPTS", options),
                List.of(launcher),
                "there",
                Stream.concat(Stream.of("--use", "executor=spark", "--use", "master=" + cluster.url()), Stream.of(more))
                        .toArray());
    }

    private void write(String study) throws IOException {
        Files.writeString(home.resolve("study.toml"), study);
    }

    private void assertSameTables(int count) throws IOException {
        try (Stream<Path> files = Files.list(home.resolve("here"))) {
            List<Path> tables =
                    files.filter(file -> file.toString().endsWith(".csv")).toList();
            assertTrue(tables.size() >= count, tables::toString);
            for (Path table : tables) {
                assertEquals(-1, Files.mismatch(table, home.resolve("there").resolve(table.getFileName())), "" + table);
            }
        }
    }

    private long cellsOnDisk() {
        return Math.max(0, Child.text(home.resolve("there/map.csv")).lines().count() - 1);
    }

    private static void assertHas(String text, String words) {
        assertTrue(text.contains(words), text);
    }

    @Test
    void theLauncherGivesTheSameFilesForEveryKindOfStart() throws Exception {
        write(STARTS);
        Object[] changes = {"--set", "n=29/3", "--use", "tolerance=1e-6", "--use", "discretization=pseudospectral"};
        runHere(changes);
        startThere(LAUNCHER, "", changes).finish(0);
        assertSameTables(8);
    }

    /** Assembles and unpacks a distribution that has the plugin. */
    private Path distribution() throws Exception {
        String modules = "continuation,defining-systems,discretization-collocation,stability,normalforms,simulation";
        Child.start(
                        home,
                        Map.of(),
                        List.of(CHECKOUT.resolve("distribution/assemble"), "d.zip", modules, "plugins-spark"))
                .finish(0);
        Child.start(home, Map.of(), List.of("unzip", "-q", "d.zip")).finish(0);
        return home.resolve("d");
    }

    @Test
    void soDoesSparkSubmitWithAThirdPartysPlugin() throws Exception {
        write(STARTS);
        distribution();
        Path plugin = Borrowed.pack(home.resolve("borrowed.jar"));
        runHere("--plugins", plugin, "--set", "n=9", "--use", "integrator=borrowed");
        List<Object> submit = Cluster.java("org.apache.spark.deploy.SparkSubmit");
        submit.addAll(List.of("--master", cluster.url(), "--class", "org.lagfold.cli.Main"));
        submit.addAll(List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"));
        submit.addAll(List.of("--jars", "d/lib/*.jar,borrowed.jar", "d/plugins/spark/lagfold-plugins-spark.jar"));
        start(Map.of(), submit, "there", "--set", "n=9", "--use", "integrator=borrowed", "--use", "executor=spark")
                .finish(0);
        assertSameTables(8);
    }

    @Test
    void aDistributionNamesWhatIsMissingUntilItHasIt() throws Exception {
        write(LONG.formatted(2));
        Path launcher = distribution().resolve("lagfold");
        Borrowed.pack(launcher.resolveSibling("plugins/borrowed.jar"));
        String use = "--use=integrator=borrowed";
        assertHas(startThere(launcher, "", use).finish(1), "Spark's jars are missing");

        Files.createSymbolicLink(launcher.resolveSibling("plugins/spark/lib"), Cluster.JARS);
        String printed = startThere(launcher, "", use).finish(1);
        assertTrue(printed.matches("(?s).*on a Spark worker, [^\n]*'borrowed'[^\n]*spark.jars.*"), printed);

        startThere(launcher, "-Dspark.jars=d/plugins/borrowed.jar", use).finish(0);
        assertEquals(4, cellsOnDisk());
    }

    @Test
    void aClusterWithoutRoomEndsTheWait() throws Exception {
        write(LONG.formatted(2));
        assertHas(
                startThere(LAUNCHER, "-Dspark.executor.memory=64g", "--use", "worker-wait=2")
                        .finish(1),
                "has offered no worker for 2 s");
    }

    @Test
    void stoppingTheCommandKeepsTheRowsAndFreesTheCluster() throws Exception {
        write(LONG.formatted(5000));
        try (Child driver = startThere(LAUNCHER, "")) {
            driver.await(() -> cellsOnDisk() > 0);
            driver.process().destroy();
            assertFalse(driver.finish(143).contains("gave up"));
        }
        cluster.master().await(cluster::isIdle);
        assertTrue(cellsOnDisk() > 0);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aWorkerThatIsKilledInTheMiddleOfARowChangesNothing() throws Exception {
        long rows = 24;
        write(LONG.formatted(rows));
        runHere();
        try (Child driver = startThere(LAUNCHER, "")) {
            driver.await(
                    () -> cellsOnDisk() > 0 && !cluster.tasks(0, "Finished").isEmpty());
            String held = freezeInATask();
            cluster.worker(0).close();
            assertTrue(driver.process().isAlive() && cellsOnDisk() < 2 * rows);
            assertFalse(cluster.tasks(0, "Finished").contains(held));
            assertHas(driver.finish(0), "Lost executor");
            assertTrue(cluster.tasks(1, "Finished").contains(held));
        }
        assertEquals(2 * rows, cellsOnDisk());
        assertSameTables(1);
    }

    /** Stops the first worker's process at a moment when it has begun a task and not finished it, and names that task. */
    private String freezeInATask() throws Exception {
        long executor =
                cluster.worker(0).process().children().findFirst().orElseThrow().pid();
        List<String> open = new ArrayList<>();
        for (int attempt = 0; open.isEmpty(); attempt++) {
            assertNotEquals(20, attempt, "the worker takes no task");
            Child.start(home, Map.of(), List.of("sh", "-c", "kill -CONT $0; sleep 0.1; kill -STOP $0", executor))
                    .finish(0);
            open.addAll(cluster.tasks(0, "Running"));
            open.removeAll(cluster.tasks(0, "Finished"));
        }
        return open.get(0);
    }
}
