package org.lagfold.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Point;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.survey.Survey;
import org.lagfold.study.store.FindingsLog;
import org.lagfold.study.store.StepLog;

/** One run of one step. Whatever goes wrong in the providers becomes the step's failure, and its points are kept. */
final class StepRun {
    private final Plan study;
    private final StepPlan plan;
    private final Optional<StepResult> parent;
    private final Plugins plugins;
    private final Optional<Storage> storage;
    private final Progress progress;
    private final int threads;
    private final BooleanSupplier cancelled;
    private final StepLog log;
    private final Optional<FindingsLog> findings;
    private final StepContext context;

    private final Failures failures;

    /** A trouble of the host's own, which must not be blamed on the provider that it passes through. */
    private volatile @Nullable Throwable hostTrouble;

    private @Nullable Thread thread;

    StepRun(
            Plan study,
            StepPlan plan,
            Optional<StepResult> parent,
            Plugins plugins,
            Optional<Storage> storage,
            RunOptions options,
            BooleanSupplier cancelled) {
        this.study = study;
        this.plan = plan;
        this.parent = parent;
        this.plugins = plugins;
        this.storage = storage;
        progress = options.progress();
        threads = options.threads();
        this.cancelled = cancelled;
        log = new StepLog(plan.name(), plan.find(), plan.vary());
        findings = plan.task() instanceof Task.Analyse ? Optional.of(log.findings()) : Optional.empty();
        context = new StepContext(plan.methods(), plugins, this::warn);
        context.use(plan.providerKeys());
        failures = new Failures(plan);
    }

    StepResult run() {
        long begin = System.nanoTime();
        runsOn(Thread.currentThread());
        try (log) {
            if (storage.isPresent()) {
                log.copyTo(
                        storage.get().folder(),
                        plan.source().model(),
                        storage.get().recipe(plan));
                log.journal().ifPresent(file -> context.use(file.used()));
            }
            Optional<Failure> failure = attempt();
            if (hostTrouble instanceof Error error) {
                throw error;
            } else if (hostTrouble instanceof RuntimeException exception) {
                throw exception;
            }
            StepResult result = log.result(failure, (System.nanoTime() - begin) / 1e9);
            log.end(result, context.used());
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            runsOn(null);
        }
    }

    private synchronized void runsOn(@Nullable Thread current) {
        thread = current;
    }

    synchronized void interrupt() {
        if (thread != null) {
            thread.interrupt();
        }
    }

    private Optional<Failure> attempt() {
        try {
            compute();
        } catch (Throwable e) {
            // Other languages throw plain errors, and checked exceptions that they do not declare.
            Optional<ComputationException> breach =
                    hostTrouble == null ? NullGuard.culprit(e, plugins, this::repeat) : Optional.empty();
            breach.ifPresent(named -> named.addSuppressed(e));
            return Optional.of(failures.of(breach.isPresent() ? breach.get() : e, cancelled.getAsBoolean()));
        }
        // A survey lists the branches that stall, and goes on.
        return plan.task() instanceof Task.Explore ? Optional.empty() : failures.ofStall(log.points());
    }

    /** Computes the step again with other providers, and neither stores nor reports anything. */
    private void repeat(Plugins others) {
        Plan again = study.with(others);
        RunOptions silent = RunOptions.defaults().withThreads(threads);
        new StepRun(again, again.step(plan.name()), parent, others, Optional.empty(), silent, cancelled).compute();
    }

    private void compute() {
        stopIfCancelled();
        if (plan.task() instanceof Task.Follow branch) {
            follow(branch);
        } else if (plan.task() instanceof Task.Explore survey) {
            explore(survey);
        } else {
            analyse((Task.Analyse) plan.task());
        }
        // A provider may stop for an interrupt by just returning.
        stopIfCancelled();
        for (String key : context.unread()) {
            if (plan.ownKeys().contains(key)) {
                warn("'" + key + "' had no effect: no method of this step asked for it");
            }
        }
    }

    private void follow(Task.Follow task) {
        Departure start = Departure.of(plan, parent);
        failures.reach(start.parameters());
        DefiningSystem.Request request = start.request(plan, task.provider(), context);
        for (FreeParameter free : plan.vary()) {
            double value = start.parameters().get(free.name());
            if (!free.range().contains(value) && !(request.origin() instanceof Origin.Several)) {
                throw new ComputationException(
                        Reason.BAD_START, Wording.startOutside(free.name(), value, free.range()));
            }
        }

        List<? extends Lead> leads = task.provider().start(request);
        if (leads == null || leads.isEmpty()) {
            throw Contracts.broken(Service.DEFINING_SYSTEM.describe(plan.find()), "no start");
        }
        leads.forEach(lead -> follow(task, lead));
        if (log.branches().stream().filter(branch -> branch.cover().isPresent()).count() > 1) {
            warn(
                    "Several manifolds leave the start, and each was covered by itself. If two are the same, its marks and measures count twice.");
        }
    }

    private void follow(Task.Follow task, Lead lead) {
        asHost(log::nextBranch);
        if (lead instanceof Lead.Later later) {
            later.leads()
                    .apply(log.branches().stream().map(Branch::points).toList())
                    .forEach(next -> follow(task, next));
        } else if (lead instanceof Lead.Remark remark) {
            accept(Continuation.Side.FORWARD, remark.point(), false);
        } else if (lead instanceof Seed seed) {
            Contracts.checkSeed(seed, plan);
            Continuation continuation = context.chosen(Continuation.class);
            continuation.follow(new Continuation.Request(seed, plan.vary(), task.marks(), context), new Collector());
            if (log.branchSize() == 0 && !cancelled.getAsBoolean()) {
                throw Contracts.broken(Service.CONTINUATION.describe(continuation.id()), "no point at all");
            }
        }
        stopIfCancelled();
    }

    /** Takes what a continuation finds. */
    private final class Collector implements Continuation.Listener {
        @Override
        public void accept(Continuation.Side side, Point point, boolean stepped) {
            StepRun.this.accept(side, point, stepped);
        }

        @Override
        public void covered(Cover cover) {
            Contracts.checkCover(cover, log.branchSize(), plan);
            asHost(() -> log.cover(cover));
        }
    }

    private void explore(Task.Explore task) {
        Start.Given start = (Start.Given) plan.start();
        failures.reach(start.parameters());
        DefiningSystem.Request request = plan.request(start.origin().orElseThrow(), start.parameters(), context);

        task.provider()
                .run(
                        new Survey.Request(task.systems(), request, task.marks(), threads),
                        new SurveyLog(plan, log, progress, journal(), this::asHost, new AtomicInteger()));
    }

    private void analyse(Task.Analyse task) {
        Departure start = Departure.of(plan, parent);
        failures.reach(start.parameters());
        Output output = new StepOutput(
                findings.orElseThrow(),
                Service.ANALYSIS.describe(plan.find()),
                fraction -> {
                    asHost(() -> progress.advanced(plan.name(), fraction));
                    stopIfCancelled();
                },
                journal(),
                trouble -> hostTrouble = trouble);
        Supplier<Parcel> parcel = () -> {
            // What another process asks for cannot be seen from here.
            context.useAll();
            return StepParcel.of(study, plan, start);
        };
        task.job()
                .run(new Analysis.Request(
                        plan.name(), start.source(), start.parameters(), threads, parcel, output, context));
    }

    private Journal journal() {
        return log.journal()
                .<Journal>map(file -> new StepJournal(file, context::used, cancelled, trouble -> hostTrouble = trouble))
                .orElseGet(Journal::none);
    }

    private void accept(Continuation.Side side, Point point, boolean stepped) {
        Contracts.checkPoint(point, plan);
        failures.reach(point.solution().parameters());
        asHost(() -> {
            log.add(side, point, stepped);
            progress.found(new Progress.Update(plan.name(), plan.vary(), log.steps(), point));
        });
        stopIfCancelled();
    }

    private void warn(String message) {
        asHost(() -> {
            if (log.warn(message)) {
                progress.warned(plan.name(), message);
            }
        });
    }

    private void asHost(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | AssertionError e) {
            hostTrouble = e;
            throw e;
        }
    }

    private void stopIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
