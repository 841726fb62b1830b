package org.lagfold.spark;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Option;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;

/**
 * Computes the rows of a sweep on a Spark cluster. This class loads without Spark, so that it can say what is missing.
 */
public final class SparkExecutor implements SweepExecutor {
    private static final int DEFAULT_WAIT = 120;
    private static final Option<String> MASTER = new Option<>(
            "master",
            String.class,
            "the Spark master; under spark-submit, leave it out",
            Master::isValid,
            "spark://HOST:PORT or local[N]");
    private static final Option<Integer> WORKER_WAIT = Option.count(
            "worker-wait",
            1,
            1_000_000,
            "how many seconds to go on without any worker; " + DEFAULT_WAIT + " by default");

    /** For the service loader. */
    public SparkExecutor() {}

    @Override
    public String id() {
        return "spark";
    }

    @Override
    public String description() {
        return "Shares the rows of a sweep among the workers of an Apache Spark cluster.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MASTER, WORKER_WAIT);
    }

    @Override
    public void execute(Request request, Consumer<Row> finished) {
        Parcel parcel = request.parcel().get();
        if (SparkExecutor.class.getClassLoader().getResource("org/apache/spark/SparkContext.class") == null) {
            throw new ComputationException(
                    ComputationException.Reason.PLUGIN,
                    "Spark's jars are missing. Use spark-submit, or put those of your cluster, $SPARK_HOME/jars,"
                            + " into the folder of lagfold-plugins-spark.");
        }
        Duration wait =
                Duration.ofSeconds(request.context().setting(WORKER_WAIT).orElse(DEFAULT_WAIT));
        // Spark finds its own classes through this loader, and its threads inherit it.
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(SparkExecutor.class.getClassLoader());
        try (Session session = Session.open(request.context().setting(MASTER).map(Master::new))) {
            new SweepJob(session.spark(), request.step(), request.rows(), wait).run(parcel, finished);
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
