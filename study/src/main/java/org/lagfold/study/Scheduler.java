package org.lagfold.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.lagfold.api.report.StepResult;

/** Runs each step once its parent has ended. Steps share nothing that changes, so their order does not matter. */
final class Scheduler {
    private static final long PATIENCE_MILLIS = 50;

    private final Plan plan;
    private final Plugins plugins;
    private final Optional<Storage> storage;
    private final Map<String, StepResult> kept;
    private final RunOptions options;
    private final Progress progress;
    private final ExecutorService pool;
    private final CompletionService<StepResult> running;
    private final List<StepRun> started = new ArrayList<>();
    private final Map<String, StepResult> ended = new HashMap<>();
    private final AtomicBoolean cancelled = new AtomicBoolean();

    Scheduler(Plan plan, Plugins plugins, RunOptions options, Optional<Storage> storage) {
        this.plan = plan;
        kept = storage.map(Storage::kept).orElse(Map.of());
        this.plugins = plugins;
        this.storage = storage;
        progress = new OneAtATime(options.progress());
        this.options = options.withProgress(progress);
        pool = Executors.newFixedThreadPool(options.threads(), task -> new Thread(task, "lagfold-step"));
        running = new ExecutorCompletionService<>(pool);
    }

    /** The results, in the user's order. */
    List<StepResult> run() {
        boolean interrupted = false;
        try {
            plan.steps().stream()
                    .filter(step -> step.start() instanceof Start.Given)
                    .forEach(step -> submit(step, Optional.empty()));
            while (ended.size() < plan.steps().size()) {
                try {
                    Future<StepResult> next = running.poll(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
                    if (!cancelled.get() && options.cancelled()) {
                        cancel();
                    }
                    if (next != null) {
                        record(next.get());
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                    cancel();
                }
            }
            return results();
        } catch (ExecutionException e) {
            // Only the host's own troubles get here: the disk, or the caller's listener.
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            cancel();
            if (awaitThreads() || interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void submit(StepPlan step, Optional<StepResult> parent) {
        StepResult stored = kept.get(step.name());
        if (stored != null) {
            var unused = running.submit(() -> stored);
            return;
        }
        StepRun run = new StepRun(
                plan, step, parent, plugins, storage, options, () -> cancelled.get() || options.cancelled());
        started.add(run);
        var unused = running.submit(run::run);
    }

    private void record(StepResult result) {
        ended.put(result.name(), result);
        for (StepPlan step : plan.steps()) {
            if (step.start() instanceof Start.From from && from.step().equals(result.name())) {
                submit(step, Optional.of(result));
            }
        }
        try {
            if (storage.isPresent()) {
                storage.get().folder().summarize(result, results());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (kept.containsKey(result.name())) {
            progress.kept(result);
        } else {
            progress.finished(result);
        }
    }

    private List<StepResult> results() {
        return plan.names().stream()
                .map(name -> Optional.ofNullable(ended.get(name)).orElse(kept.get(name)))
                .filter(Objects::nonNull)
                .toList();
    }

    private void cancel() {
        cancelled.set(true);
        started.forEach(StepRun::interrupt);
    }

    /** Waits until no step can write any more, and returns whether this thread was interrupted meanwhile. */
    private boolean awaitThreads() {
        pool.shutdown();
        try {
            pool.awaitTermination(1, TimeUnit.DAYS);
            return false;
        } catch (InterruptedException e) {
            return true;
        }
    }

    private record OneAtATime(Progress listener) implements Progress {
        @Override
        public synchronized void found(Update update) {
            listener.found(update);
        }

        @Override
        public synchronized void advanced(String step, double fraction) {
            listener.advanced(step, fraction);
        }

        @Override
        public synchronized void warned(String step, String warning) {
            listener.warned(step, warning);
        }

        @Override
        public synchronized void finished(StepResult step) {
            listener.finished(step);
        }

        @Override
        public synchronized void kept(StepResult step) {
            listener.kept(step);
        }
    }
}
