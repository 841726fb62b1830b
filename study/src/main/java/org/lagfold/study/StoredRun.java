package org.lagfold.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.lagfold.api.Plugin;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.store.FileProblems;
import org.lagfold.study.store.Original;
import org.lagfold.study.store.ResultFolder;

/** A run into a folder: claims the folder, runs the steps, and calls the exporters. */
record StoredRun(Plan plan, StudyResult heading, Plugins plugins) {
    StudyResult run(Path path, Optional<Original> original, RunOptions options) throws IOException {
        ResultFolder folder;
        try {
            folder = ResultFolder.claim(path, heading, plan.finds(), original);
        } catch (IOException e) {
            throw new BadInputException(
                    path.toString(), "cannot hold the results: " + FileProblems.explain(e) + "; choose another folder");
        }
        try {
            StudyResult result = heading.withSteps(new Scheduler(plan, plugins, options, Optional.of(folder)).run());
            for (Plugin exporter : plugins.of(Service.EXPORTER)) {
                export((Exporter) exporter, new Exporter.Request(result, folder));
            }
            return result;
        } catch (UncheckedIOException e) {
            throw cannotWrite(path, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    private static void export(Exporter exporter, Exporter.Request request) throws IOException {
        try {
            exporter.export(request);
        } catch (RuntimeException | LinkageError e) {
            throw new IOException(Service.EXPORTER.describe(exporter.id()) + " broke down with " + e, e);
        }
    }

    private static IOException cannotWrite(Path path, IOException cause) {
        return new IOException(
                path + ": not all results could be written: " + FileProblems.explain(cause)
                        + ". What was written before is kept.",
                cause);
    }
}
