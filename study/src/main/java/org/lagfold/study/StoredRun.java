package org.lagfold.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.store.FileProblems;
import org.lagfold.study.store.Original;
import org.lagfold.study.store.ResultFolder;

/** A run into a folder: claims the folder, runs the steps, and calls the exporters. */
record StoredRun(Plan plan, StudyResult heading, Plugins plugins) {
    /** The failures that another try may not meet again. */
    private static final Set<String> ACCIDENTS = Set.of(Failure.INTERRUPTED, "out-of-memory", "plugin");

    StudyResult run(Path path, Optional<Original> original, RunOptions options) throws IOException {
        Map<String, String> fingerprints = Fingerprints.of(plan);
        Map<String, StepResult> kept;
        ResultFolder folder;
        try {
            kept = options.resumes() ? stillValid(ResultFolder.unchanged(path, fingerprints)) : Map.of();
            folder = ResultFolder.claim(path, heading, plan.finds(), fingerprints, original, kept.values());
        } catch (IOException e) {
            throw new BadInputException(
                    path.toString(), "cannot hold the results: " + FileProblems.explain(e) + "; choose another folder");
        }
        try {
            StudyResult result =
                    heading.withSteps(new Scheduler(plan, plugins, options, Optional.of(folder), kept).run());
            export(result, folder);
            return result;
        } catch (UncheckedIOException e) {
            throw cannotWrite(path, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** The steps that came to their own end, from a parent that did. */
    private Map<String, StepResult> stillValid(Map<String, StepResult> unchanged) {
        Map<String, StepResult> valid = new LinkedHashMap<>();
        for (StepPlan step : plan.steps()) {
            StepResult stored = unchanged.get(step.name());
            if (stored != null
                    && stored.failure()
                            .filter(why -> ACCIDENTS.contains(why.reason()))
                            .isEmpty()
                    && stored.unfollowed().stream().noneMatch(start -> ACCIDENTS.contains(start.reason()))
                    && !(step.start() instanceof Start.From from && !valid.containsKey(from.step()))) {
                valid.put(step.name(), stored);
            }
        }
        return valid;
    }

    /** One that fails does not keep the others from their turn. */
    private void export(StudyResult result, Exporter.Folder folder) throws IOException {
        Exports exports = new Exports(plugins);
        IOException first = null;
        for (Exporter exporter : exports.all()) {
            try {
                if (exporter.automatic()) {
                    exports.call(exporter, result, folder, Optional.empty());
                }
            } catch (IOException e) {
                first = Objects.requireNonNullElse(first, e);
            }
        }
        if (first != null) {
            throw first;
        }
    }

    private static IOException cannotWrite(Path path, IOException cause) {
        return new IOException(
                path + ": not all results could be written: " + FileProblems.explain(cause)
                        + ". What was written before is kept.",
                cause);
    }
}
