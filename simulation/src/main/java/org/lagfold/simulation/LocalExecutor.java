package org.lagfold.simulation;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.lagfold.api.simulation.SweepExecutor;

/** Computes the rows of a sweep on threads of this process. */
public final class LocalExecutor implements SweepExecutor {
    @Override
    public String id() {
        return "threads";
    }

    @Override
    public String description() {
        return "Shares the rows of a sweep among the cores of this machine.";
    }

    @Override
    public void execute(Request request, Consumer<SweepExecutor.Row> finished) {
        ExecutorService pool = Executors.newFixedThreadPool(request.threads(), task -> new Thread(task, "lagfold-row"));
        CompletionService<SweepExecutor.Row> running = new ExecutorCompletionService<>(pool);
        try {
            int submitted = 0;
            for (int done = 0; done < request.rows(); done++) {
                // A short queue keeps the threads busy, and memory flat.
                while (submitted < request.rows() && submitted - done < 4L * request.threads()) {
                    int row = submitted++;
                    var unused = running.submit(() -> request.job().apply(row));
                }
                finished.accept(running.take().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
