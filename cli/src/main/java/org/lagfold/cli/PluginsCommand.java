package org.lagfold.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.study.Plugins;
import picocli.CommandLine.Command;

/** {@code lagfold plugins}. */
@Command(name = "plugins", description = "List the installed methods and their options.")
final class PluginsCommand implements Runnable {
    private final Terminal terminal;
    private final Supplier<Plugins> plugins;

    PluginsCommand(Terminal terminal, Supplier<Plugins> plugins) {
        this.terminal = terminal;
        this.plugins = plugins;
    }

    @Override
    public void run() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("kind", "id", "origin", "description"));
        for (Plugins.Provider provider : plugins.get().all()) {
            Plugin plugin = provider.plugin();
            boolean isDefault = provider.service().defaultId().equals(Optional.of(plugin.id()));
            rows.add(List.of(
                    provider.service().key(),
                    plugin.id() + (isDefault ? " (default)" : ""),
                    provider.origin(),
                    plugin.description()));
            for (Option<?> option : plugin.options()) {
                rows.add(List.of(
                        "", "", "", "  " + option.key() + " (" + option.expected() + "): " + option.description()));
            }
        }
        Columns.print(rows, "", terminal.out());
    }
}
