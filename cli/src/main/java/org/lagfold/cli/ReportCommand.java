package org.lagfold.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.lagfold.study.Plugins;
import org.lagfold.study.StoredResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lagfold report}. */
@Command(name = "report", description = "Draw the report and the figures of stored results again.")
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Supplier<Plugins> plugins;

    @Parameters(paramLabel = "DIR", description = "The result folder.")
    Path folder = Path.of("");

    ReportCommand(Terminal terminal, Supplier<Plugins> plugins) {
        this.terminal = terminal;
        this.plugins = plugins;
    }

    @Override
    public Integer call() throws IOException {
        StoredResults.in(folder, plugins.get()).report().forEach(terminal.out()::println);
        return Main.OK;
    }
}
