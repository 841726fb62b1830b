package org.lagfold.study.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;

/** A folder of results. It removes and replaces only the files that its {@link Manifest} lists. */
public final class ResultFolder implements Exporter.Folder {
    private static final String STUDY = "study.toml";
    private static final String SUMMARY = "summary.json";
    static final String POINTS = ".jsonl";
    static final String JOURNAL = ".journal";
    static final String CSV = ".csv";
    private static final String TEMPORARY = ".lagfold.tmp";

    private final Path path;
    private Manifest manifest;

    /** What exporters wrote before this folder was opened. Each may be replaced once. */
    private final Set<String> exported = new HashSet<>();

    private ResultFolder(Path path, Manifest manifest) {
        this.path = path;
        this.manifest = manifest;
    }

    /** Takes the sole right to write to a folder that is new, empty or a result. Any other is refused untouched. */
    public static FolderLock lock(Path path) throws IOException {
        earlierFiles(path);
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        return FolderLock.take(path);
    }

    /**
     * Prepares a folder that is {@link #lock locked} for a run. If it is refused, nothing in it has changed.
     *
     * @param steps the name and the {@code find} of each step
     */
    public static ResultFolder claim(
            Path path, StudyResult heading, Map<String, String> steps, Optional<Original> original, Remains remains)
            throws IOException {
        List<String> files = new ArrayList<>(List.of(SUMMARY));
        original.ifPresent(study -> files.add(STUDY));
        steps.keySet().forEach(step -> files.addAll(List.of(step + CSV, step + POINTS)));
        remains.files().stream().filter(name -> !files.contains(name)).forEachOrdered(files::add);
        List<String> earlier = earlierFiles(path);
        for (String name : files) {
            if (!earlier.contains(name) && !takenBy(path, name, earlier)) {
                checkFree(path, name);
            }
        }
        Optional<Path> running = original.flatMap(Original::file);
        boolean runsTheCopy = isSame(running, path.resolve(STUDY));
        List<String> stale = new ArrayList<>(earlier);
        stale.removeAll(remains.files());
        if (runsTheCopy) {
            stale.remove(STUDY);
        }
        for (String name : stale) {
            if (isSame(running, path.resolve(name))) {
                throw new IOException("the study itself is its file " + name + ", which would be replaced");
            }
        }

        // A kill at any point must leave a folder that opens: so a step's points go before its tables, and the study
        // stays until its successor is there.
        stale.sort(Comparator.comparing(name -> !name.endsWith(POINTS)));
        original.ifPresent(study -> stale.remove(STUDY));
        for (String name : stale) {
            Files.deleteIfExists(path.resolve(name));
        }
        ResultFolder folder = new ResultFolder(path, new Manifest(heading, steps, files));
        folder.adopt(folder.manifest);
        if (original.isPresent() && !runsTheCopy) {
            folder.replace(STUDY, out -> out.write(original.get().text().getBytes(StandardCharsets.UTF_8)));
        }
        folder.writeSummary(steps.keySet().stream()
                .map(remains.steps()::get)
                .filter(Objects::nonNull)
                .toList());
        return folder;
    }

    public static boolean isResult(Path path) {
        return Files.isRegularFile(path.resolve(Manifest.NAME));
    }

    /** Opens a folder that is {@link #lock locked} for exporters, given the results that were read from it. */
    public static ResultFolder reopen(Path path, StudyResult result) throws IOException {
        ResultFolder folder = new ResultFolder(path, Manifest.read(path));
        folder.exported.addAll(folder.manifest.files());
        Stream.concat(Stream.of(SUMMARY, STUDY), result.steps().stream().flatMap(ResultFolder::filesOf))
                .forEach(folder.exported::remove);
        result.steps().forEach(step -> folder.exported.remove(step.name() + JOURNAL));
        return folder;
    }

    static Stream<String> filesOf(StepResult step) {
        Stream<String> further = step.findings().stream()
                .flatMap(findings -> findings.tables().stream().skip(1))
                .map(table -> "." + table.name() + CSV);
        return Stream.concat(Stream.of(POINTS, CSV), further).map(step.name()::concat);
    }

    /** Those of a step's files that are written while it runs. */
    static Stream<String> growingFiles(StepResult step) {
        return step.findings().isPresent() ? filesOf(step) : Stream.of(step.name() + POINTS);
    }

    private static List<String> earlierFiles(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of();
        }
        if (Files.exists(path.resolve(Manifest.NAME))) {
            return Manifest.read(path).files();
        }
        try (Stream<Path> content = Files.list(path)) {
            if (content.anyMatch(file -> !file.endsWith(TEMPORARY) && !file.endsWith(FolderLock.NAME))) {
                throw new IOException("it is neither empty nor an earlier result of lagfold");
            }
        }
        return List.of();
    }

    /** Where case is ignored, a file of the earlier run may hold the name in another spelling. */
    private static boolean takenBy(Path path, String name, List<String> earlier) throws IOException {
        for (String other : earlier) {
            if (other.equalsIgnoreCase(name) && isSame(Optional.of(path.resolve(other)), path.resolve(name))) {
                return true;
            }
        }
        return false;
    }

    private static void checkFree(Path path, String name) throws IOException {
        try {
            if (Files.exists(path.resolve(name), NOFOLLOW_LINKS)) {
                throw new IOException("lagfold did not write the file " + name + " in it, and will not replace it");
            }
        } catch (InvalidPathException e) {
            throw new IOException("the file name " + name + " needs a UTF-8 locale", e);
        }
    }

    private static boolean isSame(Optional<Path> one, Path other) throws IOException {
        return one.isPresent() && Files.exists(one.get()) && Files.exists(other) && Files.isSameFile(one.get(), other);
    }

    public static StudyResult read(Path path) throws IOException {
        Manifest manifest = Manifest.read(path);
        List<StepResult> steps = new ArrayList<>();
        for (Map.Entry<String, String> step : manifest.steps().entrySet()) {
            steps.add(PointReader.read(path.resolve(step.getKey() + POINTS), step.getKey(), step.getValue())
                    .result());
        }
        return manifest.heading().withSteps(steps);
    }

    /** Whether a file of this name, if there is one, is lagfold's. */
    synchronized boolean owns(String name) {
        return manifest.files().contains(name);
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    /** Drops the journal of a step that has just ended, and writes its table and the summary of all that have. */
    public synchronized void summarize(StepResult step, List<StepResult> ended) throws IOException {
        if (StoredStep.isFinal(step) && manifest.files().contains(step.name() + JOURNAL)) {
            Files.deleteIfExists(path.resolve(step.name() + JOURNAL));
            adopt(manifest.without(step.name() + JOURNAL));
        }
        if (step.findings().isEmpty()) {
            replace(step.name() + CSV, out -> Csv.write(step, out));
        }
        writeSummary(ended);
    }

    @Override
    public synchronized void write(String name, Exporter.Content content) throws IOException {
        if (name.equals(Manifest.NAME) || (manifest.files().contains(name) && !exported.remove(name))) {
            throw new IOException("the file " + name + " belongs to another part of the results");
        }
        reserve(name);
        replace(name, content);
    }

    /** Lists a file that is about to be made, unless it is listed already. */
    synchronized Path reserve(String name) throws IOException {
        if (manifest.files().contains(name)) {
            return path.resolve(name);
        }
        Manifest longer = manifest.with(name);
        checkFree(path, name);
        adopt(longer);
        return path.resolve(name);
    }

    private void writeSummary(List<StepResult> ended) throws IOException {
        replace(SUMMARY, out -> Json.writeIndented(Summary.of(manifest.heading().withSteps(ended)), out));
    }

    /** Nothing opens without the manifest, so it must be on the disk before it takes the old one's place. */
    private void adopt(Manifest next) throws IOException {
        replace(Manifest.NAME, out -> out.write(new Seal().close(next.json())), StandardOpenOption.DSYNC);
        manifest = next;
    }

    private void replace(String name, Exporter.Content content) throws IOException {
        replace(name, content, StandardOpenOption.WRITE);
    }

    /** A reader sees the old file or the new one, never a part. */
    private void replace(String name, Exporter.Content content, OpenOption how) throws IOException {
        Path temporary = path.resolve(TEMPORARY);
        Files.deleteIfExists(temporary);
        try {
            try (OutputStream out =
                    new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW, how))) {
                content.writeTo(out);
            }
            Files.move(temporary, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
