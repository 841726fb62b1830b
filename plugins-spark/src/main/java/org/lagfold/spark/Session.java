package org.lagfold.spark;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.lagfold.api.ComputationException;
import org.lagfold.api.simulation.Parcel;
import scala.jdk.javaapi.OptionConverters;

/**
 * One sweep's use of Spark.
 *
 * @param own whether the context ends with the sweep, which frees the cluster. That of a program which had one already
 *     does not, nor that of spark-submit, whose application cannot always start a second.
 */
record Session(SparkContext spark, boolean own) implements AutoCloseable {
    /** Spark allows one context in a process, so sweeps take turns. */
    private static final Semaphore TURN = new Semaphore(1, true);

    static Session open(Optional<Master> master) {
        try {
            TURN.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            return OptionConverters.toJava(SparkContext$.MODULE$.getActive())
                    .map(active -> join(active, master))
                    .orElseGet(() -> new Session(start(settings(master)), !Boolean.getBoolean("SPARK_SUBMIT")));
        } catch (RuntimeException | Error e) {
            TURN.release();
            throw e;
        }
    }

    private static Session join(SparkContext active, Optional<Master> master) {
        if (master.isPresent() && !master.get().url().equals(active.master())) {
            throw trouble(
                    "this process already works with the Spark master " + active.master() + ". Leave 'master' out.");
        }
        return new Session(active, false);
    }

    /** The system properties {@code spark.*}, and defaults that suit a sweep. */
    private static SparkConf settings(Optional<Master> master) {
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", "lagfold")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Spark limits the sum of all results, though each is written and dropped.
                .setIfMissing("spark.driver.maxResultSize", "0");
        master.ifPresent(given -> settings.setMaster(given.url()));
        if (!settings.contains("spark.master")) {
            throw trouble(
                    "the executor 'spark' has no master. Add --use master=spark://HOST:7077, or use spark-submit.");
        }
        String url = settings.get("spark.master");
        if (Master.isValid(url)) {
            InetAddress here = new Master(url).reach();
            // Spark would listen to the network even if the whole cluster is on this machine.
            if (here.isLoopbackAddress()) {
                settings.setIfMissing("spark.driver.host", here.getHostAddress());
            }
        }
        return settings;
    }

    private static SparkContext start(SparkConf settings) {
        Supplier<SparkContext> starting = () -> {
            SparkContext spark = new SparkContext(settings);
            jars().forEach(jar -> spark.addJar(jar.toString()));
            return spark;
        };
        try {
            // An interrupt would leave a half-made context that holds on to workers, so it has to wait.
            return CompletableFuture.supplyAsync(starting, task -> new Thread(task, "lagfold-spark").start())
                    .join();
        } catch (CompletionException e) {
            throw notStarted(settings.get("spark.master"), gist(e));
        }
    }

    static ComputationException notStarted(String master, String cause) {
        return trouble("Spark did not start with the master " + master + " (" + cause
                + "). Check that this is the master's own port, not that of its web page, and that it runs Spark "
                + org.apache.spark.package$.MODULE$.SPARK_VERSION() + ".");
    }

    /**
     * What workers need, if lagfold is on the module path. On a class path, {@code spark.jars} says it, as for any
     * program.
     */
    private static Stream<URI> jars() {
        ModuleLayer host = Parcel.class.getModule().getLayer();
        if (host == null) {
            return Stream.empty();
        }
        try {
            URI plugin = Session.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI();
            return Stream.concat(
                            Stream.of(plugin),
                            host.configuration().modules().stream()
                                    .flatMap(module -> module.reference().location().stream()))
                    .filter(location -> location.toString().endsWith(".jar"))
                    .distinct();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The first line of the innermost cause; Spark's messages hold whole stack traces. */
    static String gist(Throwable trouble) {
        Throwable cause = trouble.getCause();
        return cause != null
                ? gist(cause)
                : trouble.toString().lines().findFirst().orElseThrow();
    }

    static ComputationException trouble(String message) {
        return new ComputationException(ComputationException.Reason.PLUGIN, message);
    }

    @Override
    public void close() {
        // Spark cannot stop in an interrupted thread.
        boolean interrupted = Thread.interrupted();
        try {
            if (own) {
                spark.stop();
            }
        } finally {
            TURN.release();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
