package org.lagfold.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lagfold examples}. The build puts the studies of {@code examples/} into the jar. */
@Command(name = "examples", description = "List the bundled studies, or copy one out.")
final class ExamplesCommand implements Callable<Integer> {
    private static final String FOLDER = "org/lagfold/cli/examples";
    private static final String ENDING = ".toml";
    private static final Pattern TITLE = Pattern.compile("(?m)^title *= *\"(.*)\"");

    private final Terminal terminal;

    @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "The study to copy.")
    @Nullable
    String name;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "The folder to copy it to. Default: the current one.")
    Path folder = Path.of("");

    ExamplesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, URISyntaxException {
        Map<String, String> studies = bundled();
        if (name == null) {
            Columns.print(
                    studies.entrySet().stream()
                            .map(study -> List.of(study.getKey(), title(study.getValue())))
                            .toList(),
                    "",
                    terminal.out());
            terminal.err().println("Copy one with: lagfold examples NAME [DIR]");
            return Main.OK;
        }
        String text = studies.get(stem(name));
        if (text == null) {
            return refuse("there is no example '" + name + "'; choose among " + String.join(", ", studies.keySet()));
        }
        return copy(text, folder.resolve(stem(name) + ENDING));
    }

    private int copy(String text, Path file) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            return refuse(e.getFile() + " exists, and is left as it is; name another folder");
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            return refuse(file + " cannot be written (" + cause + "); name another folder");
        }
        terminal.out().println(file);
        return Main.OK;
    }

    private int refuse(String problem) {
        terminal.err().println("lagfold: " + problem);
        return Main.BAD_INPUT;
    }

    /** The texts by their names. */
    private static Map<String, String> bundled() throws IOException, URISyntaxException {
        Path classes = Path.of(ExamplesCommand.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (Files.isDirectory(classes)) {
            return read(classes.resolve(FOLDER));
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return read(jar.getPath(FOLDER));
        }
    }

    private static Map<String, String> read(Path examples) throws IOException {
        Map<String, String> studies = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(examples)) {
            for (Path file : files) {
                studies.put(stem(String.valueOf(file.getFileName())), Files.readString(file));
            }
        }
        return studies;
    }

    private static String stem(String file) {
        return file.endsWith(ENDING) ? file.substring(0, file.length() - ENDING.length()) : file;
    }

    private static String title(String study) {
        Matcher title = TITLE.matcher(study);
        return title.find() ? title.group(1) : "";
    }
}
