package org.lagfold.cli;

import java.util.function.Supplier;
import org.lagfold.api.model.Model;
import org.lagfold.study.Plugins;
import org.lagfold.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lagfold check}. */
@Command(name = "check", description = "Check a study without computing or writing anything.")
final class CheckCommand implements Runnable {
    private final Terminal terminal;
    private final Supplier<Plugins> plugins;

    @Mixin
    StudyArguments arguments = new StudyArguments();

    CheckCommand(Terminal terminal, Supplier<Plugins> plugins) {
        this.terminal = terminal;
        this.plugins = plugins;
    }

    @Override
    public void run() {
        Study study = arguments.read(plugins.get());
        Model model = study.model();
        terminal.out()
                .println(arguments.file + " is valid: "
                        + String.join(
                                ", ",
                                Columns.count(model.variables().size(), "variable"),
                                Columns.count(model.delays().size(), "delay"),
                                Columns.count(model.parameters().size(), "parameter"),
                                Columns.count(study.steps().size(), "step")));
    }
}
