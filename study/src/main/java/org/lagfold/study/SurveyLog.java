package org.lagfold.study;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Point;
import org.lagfold.api.survey.Survey;
import org.lagfold.study.store.StepLog;

/**
 * Checks a survey's results on their way to the log.
 *
 * @param asHost runs work whose troubles are the host's own
 */
record SurveyLog(
        StepPlan plan, StepLog log, Progress progress, Journal journal, Consumer<Runnable> asHost, AtomicInteger steps)
        implements Survey.Log {

    @Override
    public void add(Branch branch) {
        if (!plan.varied().containsAll(branch.varied()) || branch.cover().isPresent()) {
            throw Contracts.broken(
                    Service.SURVEY.describe(plan.find()), "a branch that is no curve in the step's parameters");
        }
        branch.points().forEach(point -> Contracts.checkPoint(point, plan));
        asHost.accept(() -> {
            log.nextBranch();
            log.branchOf(branch.find(), branch.varied());
            for (int k = 0; k < branch.points().size(); k++) {
                log.add(Continuation.Side.FORWARD, branch.points().get(k), k < branch.steps());
            }
        });
    }

    @Override
    public void add(Unfollowed start) {
        asHost.accept(() -> log.unfollowed(start));
    }

    @Override
    public void reached(Point point) {
        asHost.accept(
                () -> progress.found(new Progress.Update(plan.name(), plan.vary(), steps.incrementAndGet(), point)));
    }
}
