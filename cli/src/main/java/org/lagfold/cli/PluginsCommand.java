package org.lagfold.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.study.Plugins;
import org.lagfold.study.Service;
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
        Plugins installed = plugins.get();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("kind", "id", "description"));
        for (Service service : Service.values()) {
            for (Plugin plugin : installed.of(service)) {
                boolean isDefault = service.defaultId().equals(Optional.of(plugin.id()));
                rows.add(List.of(service.key(), plugin.id() + (isDefault ? " (default)" : ""), plugin.description()));
                for (Option<?> option : plugin.options()) {
                    rows.add(List.of(
                            "", "", "  " + option.key() + " (" + option.expected() + "): " + option.description()));
                }
            }
        }
        Columns.print(rows, "", terminal.out());
    }
}
