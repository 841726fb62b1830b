package org.lagfold.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code distribution/assemble}. */
@Command(name = "assemble", description = "Assemble an archive of lagfold from chosen modules.")
public final class Assemble implements Callable<Integer> {
    private static final String ZIP = ".zip";

    @Parameters(
            index = "0",
            paramLabel = "ARCHIVE",
            description = "The zip file to write. It holds one folder of its name.")
    Path archive = Path.of("");

    @Parameters(
            index = "1..*",
            split = ",",
            paramLabel = "MODULE",
            description = "The plugin modules to take. Default: all but " + Selection.SPARK + ".")
    List<String> modules = new ArrayList<>();

    @Option(names = "--runtime", description = "Add a Java runtime, for this operating system and processor.")
    boolean runtime;

    @Option(names = "--replace", description = "Overwrite the archive if it exists.")
    boolean replace;

    @Option(names = "--checkout", hidden = true)
    Path checkout = Path.of("");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private Assemble() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Assemble())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    command.getErr().println("assemble: " + (e instanceof Refusal ? e.getMessage() : e));
                    return e instanceof Refusal ? 2 : 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, Refusal {
        String name = String.valueOf(archive.getFileName());
        if (!name.endsWith(ZIP) || name.startsWith(".")) {
            throw new Refusal("'" + archive + "' is not the name of a zip file; name the archive first, as in"
                    + " 'assemble small.zip MODULE ...'");
        }
        if (Files.isDirectory(archive) || (Files.exists(archive) && !replace)) {
            throw new Refusal(archive + " exists; choose another name" + (replace ? "" : ", or add --replace"));
        }
        Contents contents = new Contents(checkout, Selection.of(checkout, modules));
        try (Archive zip = Archive.begin(archive, name.substring(0, name.length() - ZIP.length()))) {
            contents.addTo(zip);
            if (runtime) {
                JavaRuntime.addTo(zip);
            }
            zip.finish();
        }
        return 0;
    }
}
