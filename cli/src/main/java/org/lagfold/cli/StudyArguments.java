package org.lagfold.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lagfold.study.Plugins;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a study and change it. */
final class StudyArguments {
    @Parameters(paramLabel = "STUDY", description = "The study file.")
    Path file = Path.of("");

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Change a value under [parameters].")
    Map<String, String> set = new LinkedHashMap<>();

    @Option(
            names = "--use",
            paramLabel = "KEY=VALUE",
            description = "Change a key under [methods], as in corrector=broyden.")
    Map<String, String> use = new LinkedHashMap<>();

    Study read(Plugins plugins) {
        StudyBuilder study = Study.fromFile(file).plugins(plugins);
        set.forEach((name, value) -> study.set(name.strip(), value.strip()));
        use.forEach((key, value) -> study.use(key.strip(), value.strip()));
        return study.build();
    }

    /** {@code results/} and the file's name without its ending. */
    Path defaultFolder() {
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("\\.[^.]*$", "");
        return Path.of("results", stem.matches("\\.*") ? name : stem);
    }
}
