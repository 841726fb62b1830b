package org.lagfold.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.report.PointTable;
import org.lagfold.api.report.StepFacts;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagfold run}. */
@Command(name = "run", description = "Run a study, print its special points and store the results.")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Supplier<Plugins> plugins;

    @Mixin
    StudyArguments arguments = new StudyArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The result folder: new, empty or an earlier result. Default: results/ and the study's name.")
    @Nullable
    Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many steps, or rows of a sweep, may run at once. Default: one a core.")
    int threads = RunOptions.defaults().threads();

    @Option(names = "--resume", description = "Keep what is finished in the result folder, and is unchanged.")
    boolean resume;

    RunCommand(Terminal terminal, Supplier<Plugins> plugins) {
        this.terminal = terminal;
        this.plugins = plugins;
    }

    @Override
    public Integer call() throws IOException {
        if (threads < 1) {
            terminal.err().println("--threads " + threads + ": a run needs at least 1 thread");
            return Main.BAD_INPUT;
        }
        Study study = arguments.read(plugins.get());
        Path folder = out == null ? arguments.defaultFolder() : out;
        StudyResult result;
        Thread farewell = new Thread(() -> terminal.err()
                .println(System.lineSeparator() + "Stopped. What is finished is in " + folder
                        + "; to go on, run the same command with --resume."));
        Runtime.getRuntime().addShutdownHook(farewell);
        try (ProgressLine progress = new ProgressLine(terminal, System::nanoTime)) {
            RunOptions options = RunOptions.defaults().withThreads(threads).withProgress(progress);
            result = study.run(folder, resume ? options.resuming() : options);
        } finally {
            withdraw(farewell);
        }
        result.steps().forEach(this::print);
        terminal.err().println(System.lineSeparator() + "The results are in " + folder + outlook(result));
        return result.complete() ? Main.OK : Main.FAILED;
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // Ctrl-C came first, and the hook is running.
        }
    }

    private void print(StepResult step) {
        PrintWriter writer = terminal.out();
        writer.println();
        writer.println(step.name() + ": " + step.find() + (step.complete() ? "" : " (failed)"));
        List<List<String>> facts = StepFacts.of(step).stream()
                .map(fact -> List.of(fact.name(), fact.text()))
                .toList();
        if (!facts.isEmpty()) {
            Columns.print(facts, "  ", writer);
        }
        for (PointTable table : PointTable.of(step)) {
            if (!table.title().isEmpty()) {
                writer.println(System.lineSeparator() + "  " + table.title() + ":");
            }
            List<List<String>> rows = new ArrayList<>(table.rows());
            rows.add(0, table.header());
            Columns.print(rows, "  ", writer);
            table.notes().forEach(note -> writer.println("  " + note));
        }
    }

    /** Repeats what has scrolled away above the tables. */
    private static String outlook(StudyResult result) {
        List<String> failed = result.steps().stream()
                .filter(step -> !step.complete())
                .map(StepResult::name)
                .toList();
        int warnings =
                result.steps().stream().mapToInt(step -> step.warnings().size()).sum();
        return (failed.isEmpty() ? "" : "; failed: " + String.join(", ", failed))
                + (warnings == 0 ? "" : "; " + Columns.count(warnings, "warning") + " above");
    }
}
