package org.lagfold.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.lagfold.study.Plugins;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * The plugins of one command: the installed ones, those of the environment's folders, and those of {@code --plugins}.
 */
final class PluginArguments implements Supplier<Plugins> {
    static final String VARIABLE = "LAGFOLD_PLUGINS";

    private final Terminal terminal;
    private final Supplier<Plugins> installed;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Load the plugin jars in this folder, as " + VARIABLE + " does. May be repeated.")
    List<Path> folders = new ArrayList<>();

    PluginArguments(Terminal terminal, Supplier<Plugins> installed) {
        this.terminal = terminal;
        this.installed = installed;
    }

    /** The installed plugins, and those of the folders that a text lists as a {@code PATH} does. */
    static Plugins withListed(String folders) {
        Plugins plugins = Plugins.installed();
        for (String folder : folders.split(File.pathSeparator, -1)) {
            plugins = folder.isBlank() ? plugins : plugins.withFolder(Path.of(folder));
        }
        return plugins;
    }

    @Override
    public Plugins get() {
        Plugins plugins = installed.get();
        for (Path folder : folders) {
            plugins = plugins.withFolder(folder);
        }
        plugins.refused().forEach(jar -> terminal.err().println("warning: " + jar.message()));
        return plugins;
    }
}
