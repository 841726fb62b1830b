package org.lagfold.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.store.FileProblems;
import org.lagfold.study.store.FolderLock;
import org.lagfold.study.store.Original;
import org.lagfold.study.store.Recipe;
import org.lagfold.study.store.Remains;
import org.lagfold.study.store.ResultFolder;

/** A run into a folder: locks and claims the folder, runs the steps, and calls the exporters. */
record StoredRun(Plan plan, StudyResult heading, Plugins plugins) {
    @SuppressWarnings("try")
    StudyResult run(Path path, Optional<Original> original, RunOptions options) throws IOException {
        Map<String, Recipe> recipes = Recipes.of(plan, plugins);
        try (FolderLock lock = preparing(path, () -> ResultFolder.lock(path))) {
            Remains remains = preparing(path, () -> options.resumes() ? salvage(path, recipes) : new Remains(path));
            ResultFolder folder =
                    preparing(path, () -> ResultFolder.claim(path, heading, plan.finds(), recipes, original, remains));
            Storage storage = new Storage(folder, recipes, remains.steps());
            StudyResult result = heading.withSteps(new Scheduler(plan, plugins, options, Optional.of(storage)).run());
            export(result, folder);
            return result;
        } catch (UncheckedIOException e) {
            throw cannotWrite(path, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    private interface Preparation<T> {
        T get() throws IOException;
    }

    /** What goes wrong before any computing is the fault of the folder that was named. */
    private static <T> T preparing(Path path, Preparation<T> preparation) {
        try {
            return preparation.get();
        } catch (FolderLock.InUse e) {
            throw new BadInputException(path.toString(), e.getMessage() + ", or choose another folder");
        } catch (IOException e) {
            throw new BadInputException(
                    path.toString(),
                    "cannot hold the results: " + FileProblems.explain(e) + "; mend that, or choose another folder");
        }
    }

    /** Nothing of a step counts unless the one that it starts from is kept whole. */
    private Remains salvage(Path path, Map<String, Recipe> recipes) throws IOException {
        Remains remains = new Remains(path);
        for (StepPlan step : plan.steps()) {
            if (!(step.start() instanceof Start.From from) || remains.steps().containsKey(from.step())) {
                remains.salvage(step.name(), step.find(), Objects.requireNonNull(recipes.get(step.name())));
            }
        }
        return remains;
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
                        + ". What was written before is kept, and --resume goes on from there.",
                cause);
    }
}
