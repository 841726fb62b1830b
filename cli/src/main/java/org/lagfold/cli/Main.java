package org.lagfold.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Supplier;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code lagfold} command. It turns every outcome into a message and an exit status. */
@Command(
        name = "lagfold",
        description = "Bifurcation analysis of delay differential equations.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.Version.class,
        footerHeading = "%n",
        footer = {
            "Try:  lagfold run examples/mackey-glass.toml",
            "Exit status: 0 all steps ran, 1 a step failed, 2 bad input."
        })
public final class Main {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private boolean debug;

    private Main() {}

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the methods' logs and stack traces.")
    void debug(boolean on) {
        debug = on;
        if (on) {
            Logging.showDebug();
        }
    }

    public static void main(String[] arguments) {
        // Java cannot tell whether standard error is a terminal, so the launcher says it.
        Terminal terminal = new Terminal(
                utf8(FileDescriptor.out), utf8(FileDescriptor.err), Boolean.getBoolean("lagfold.terminal"));
        String folders = Objects.requireNonNullElse(System.getenv(PluginArguments.VARIABLE), "");
        System.exit(execute(terminal, () -> PluginArguments.withListed(folders), arguments));
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    static int execute(Terminal terminal, Supplier<Plugins> installed, String... arguments) {
        Main main = new Main();
        PluginArguments plugins = new PluginArguments(terminal, installed);
        try {
            return new CommandLine(main)
                    .addMixin("plugins", plugins)
                    .addSubcommand(new RunCommand(terminal, plugins))
                    .addSubcommand(new CheckCommand(terminal, plugins))
                    .addSubcommand(new ReportCommand(terminal, plugins))
                    .addSubcommand(new ExportCommand(terminal, plugins))
                    .addSubcommand(new PluginsCommand(terminal, plugins))
                    .addSubcommand(new ExamplesCommand(terminal))
                    .setExpandAtFiles(false)
                    .setOut(terminal.out())
                    .setErr(terminal.err())
                    .setParameterExceptionHandler((e, given) -> misused(e, terminal.err()))
                    .setExecutionExceptionHandler((e, command, parsed) -> main.report(e, terminal.err()))
                    .execute(arguments);
        } catch (VirtualMachineError | LinkageError e) {
            return main.report(e, terminal.err());
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static int misused(ParameterException e, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println("lagfold: " + e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private int report(Throwable trouble, PrintWriter err) {
        if (trouble instanceof BadInputException || trouble instanceof IOException) {
            err.println(trouble.getMessage());
        } else if (trouble instanceof OutOfMemoryError) {
            err.println("lagfold: Java ran out of memory; give it more, as in LAGFOLD_OPTS=-Xmx8g");
        } else {
            err.println("lagfold: internal error: " + trouble + "; please report it with the output of --debug");
        }
        if (debug) {
            trouble.printStackTrace(err);
        }
        return trouble instanceof BadInputException ? BAD_INPUT : FAILED;
    }

    /** The version that the build wrote. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"lagfold " + Plugins.hostVersion()};
        }
    }
}
