package org.lagfold.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lagfold.study.Plugins;
import org.lagfold.study.StoredResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lagfold export}. */
@Command(name = "export", description = "Write stored results in another format, into their folder.")
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Supplier<Plugins> plugins;

    @Parameters(paramLabel = "DIR", description = "The result folder.")
    Path folder = Path.of("");

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            required = true,
            description = "mat, csv, or another exporter that 'lagfold plugins' lists.")
    String format = "";

    @Option(
            names = "--point",
            paramLabel = "STEP.LABEL",
            description = "Only this point, as in orbits.period-doubling-1, or orbits.17 for a row of orbits.csv.")
    @Nullable
    String point;

    ExportCommand(Terminal terminal, Supplier<Plugins> plugins) {
        this.terminal = terminal;
        this.plugins = plugins;
    }

    @Override
    public Integer call() throws IOException {
        StoredResults results = StoredResults.in(folder, plugins.get());
        List<Path> files = point == null ? results.export(format) : results.export(format, point);
        files.forEach(terminal.out()::println);
        if (files.isEmpty()) {
            terminal.err().println(folder + " holds nothing for the format '" + format + "'; no file was written");
        }
        return Main.OK;
    }
}
