package org.lagfold.spark;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.ShutdownHookManager;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor.Row;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;
import scala.runtime.BoxedUnit;

/**
 * A sweep as one Spark job, whose results are taken task by task. Spark repeats the tasks of a worker that is lost.
 *
 * @param workerWait how long to go on without any worker; Spark itself would wait for ever
 */
record SweepJob(SparkContext spark, String step, int rows, Duration workerWait) {
    /** Up to this number a row is a task; beyond it, scheduling would cost more than it gains. */
    private static final int MOST_TASKS = 10_000;

    private static final int POLL_MILLIS = 200;
    private static final int CANCEL_SECONDS = 10;

    void run(Parcel parcel, Consumer<Row> finished) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        int tasks = Math.min(rows, MOST_TASKS);
        BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
        SimpleFutureAction<?> job;
        try {
            job = submit(parcel, tasks, arrived);
        } catch (RuntimeException e) {
            // A context that gives up on its master may do so by stopping itself, and not by failing to start.
            throw spark.isStopped() ? Session.notStarted(spark.master(), "it gave no proper answer") : e;
        }
        AtomicBoolean exiting = new AtomicBoolean();
        // On Ctrl-C Spark stops its context, and would then complain of each task that is left. This hook comes first.
        Object hook = ShutdownHookManager.addShutdownHook(Integer.MAX_VALUE, () -> {
            exiting.set(true);
            cancel(job);
            return BoxedUnit.UNIT;
        });
        try {
            long staffed = System.nanoTime();
            for (int done = 0; done < tasks; ) {
                // Read first, so that no result can arrive between the last look and the job's end.
                boolean ended = job.isCompleted();
                byte[] batch = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (batch != null) {
                    done++;
                    Wire.read(batch, Batch.class).deliver(finished);
                } else if (exiting.get()) {
                    throw Session.trouble("the run was stopped. The rows so far are kept.");
                } else if (ended) {
                    throw Session.trouble("Spark gave up ("
                            + Session.gist(job.value().get().failed().get())
                            + "). The rows so far are kept. See the workers' logs, and check that they have Java 17 or"
                            + " newer, this version of Spark, and lagfold's jars.");
                }
                if (batch != null || hasWorkers()) {
                    staffed = System.nanoTime();
                } else if (System.nanoTime() - staffed > workerWait.toNanos()) {
                    throw Session.trouble("the Spark master " + spark.master() + " has offered no worker for "
                            + workerWait.toSeconds() + " s. The rows so far are kept. Check that workers run, have free"
                            + " cores and memory, and can reach this machine; or raise 'worker-wait'.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            ShutdownHookManager.removeShutdownHook(hook);
            cancel(job);
        }
    }

    /** Ends a job, and waits until Spark has taken note, since the context may go next. */
    private void cancel(SimpleFutureAction<?> job) {
        if (!job.isCompleted() && !spark.isStopped()) {
            job.cancel();
            // Unlike Scala's Await, this waits in an interrupted thread too.
            FutureConverters.asJava(job)
                    .handle((result, failure) -> true)
                    .toCompletableFuture()
                    .completeOnTimeout(false, CANCEL_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
    }

    private SimpleFutureAction<?> submit(Parcel parcel, int tasks, BlockingQueue<byte[]> arrived) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark);
        Broadcast<Workshop> workshop = context.broadcast(new Workshop(parcel));
        List<Object> partitions =
                IntStream.range(0, tasks).<Object>mapToObj(k -> k).toList();
        spark.setJobDescription("lagfold: " + step);
        spark.setInterruptOnCancel(true);
        return spark.submitJob(
                spark.range(0, rows, 1, tasks),
                new Workshop.Task(workshop),
                CollectionConverters.asScala(partitions).toSeq(),
                (task, batch) -> {
                    arrived.add(batch);
                    return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    }

    private boolean hasWorkers() {
        // The driver is listed too. A context that has stopped ends the job by itself.
        return spark.isLocal() || spark.isStopped() || spark.statusTracker().getExecutorInfos().length > 1;
    }
}
