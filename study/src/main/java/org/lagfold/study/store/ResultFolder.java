package org.lagfold.study.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.slf4j.LoggerFactory;

/** A folder of results. It removes and replaces only the files that its {@link Manifest} lists. */
public final class ResultFolder implements Exporter.Folder {
    private static final String STUDY = "study.toml";
    private static final String SUMMARY = "summary.json";
    static final String POINTS = ".jsonl";
    static final String JOURNAL = ".journal";
    static final String CSV = ".csv";
    private static final String TEMPORARY = ".lagfold.tmp";

    /** What a first run may have left, if it was killed before it had a manifest. */
    private static final List<String> SCAFFOLDING =
            List.of(TEMPORARY, FolderLock.NAME, Replacement.STAGED, Replacement.ASIDE);

    private final Path path;

    /** Whether the files of exporters are ones that no run would make again. */
    private final boolean onDemand;

    private Manifest manifest;

    /** What exporters wrote before this folder was opened. Each may be replaced once. */
    private final Set<String> exported = new HashSet<>();

    private ResultFolder(Path path, Manifest manifest, boolean onDemand) {
        this.path = path;
        this.onDemand = onDemand;
        this.manifest = manifest;
    }

    /**
     * Takes the sole right to write to a folder that is new, empty or a result. Any other is refused untouched. A {@link
     * Replacement} that a kill cut short is settled.
     */
    public static FolderLock lock(Path path) throws IOException {
        earlierFiles(path);
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        FolderLock lock = FolderLock.take(path);
        try {
            new Replacement(path).settle();
        } catch (IOException e) {
            lock.close();
            throw e;
        }
        return lock;
    }

    /**
     * Prepares a folder that is {@link #lock locked} for a run. If it is refused, nothing in it has changed.
     *
     * @param steps the name and the {@code find} of each step
     * @param recipes by step
     * @throws UncheckedIOException if writing fails once the earlier results are gone
     */
    public static ResultFolder claim(
            Path path,
            StudyResult heading,
            Map<String, String> steps,
            Map<String, Recipe> recipes,
            Optional<Original> original,
            Remains remains)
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
        for (String name : earlier) {
            if (Files.isDirectory(path.resolve(name), NOFOLLOW_LINKS)) {
                throw new IOException(name + " in it is a folder, which lagfold did not make and will not replace");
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

        Manifest next = new Manifest(heading, steps, files, List.of());
        List<String> losses = isResult(path) ? Losses.of(path, Manifest.read(path), next, recipes) : List.of();
        List<StepResult> kept = steps.keySet().stream()
                .map(remains.steps()::get)
                .filter(Objects::nonNull)
                .toList();
        ByteArrayOutputStream summary = new ByteArrayOutputStream();
        Json.writeIndented(Summary.of(heading.withSteps(kept)), summary);
        Map<String, byte[]> fresh = new LinkedHashMap<>(Map.of(SUMMARY, summary.toByteArray()));
        if (original.isPresent() && !runsTheCopy) {
            fresh.put(STUDY, original.get().text().getBytes(StandardCharsets.UTF_8));
        }

        Replacement replacement = new Replacement(path);
        replacement.commit(stale, next.bytes(), fresh);
        losses.forEach(loss -> LoggerFactory.getLogger(ResultFolder.class).warn("{}: {}", path, loss));
        try {
            replacement.settle();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ResultFolder(path, next, false);
    }

    public static boolean isResult(Path path) {
        return Files.isRegularFile(path.resolve(Manifest.NAME));
    }

    /** Opens a folder that is {@link #lock locked} for an exporter, given the results that were read from it. */
    public static ResultFolder reopen(Path path, StudyResult result, boolean onDemand) throws IOException {
        ResultFolder folder = new ResultFolder(path, Manifest.read(path), onDemand);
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
            if (content.anyMatch(file -> SCAFFOLDING.stream().noneMatch(file::endsWith))) {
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
            steps.add(PointReader.read(path, step.getKey(), step.getValue()).result());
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
            Patience.delete(path.resolve(step.name() + JOURNAL));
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
        Manifest longer = onDemand ? manifest.withExport(name) : manifest.with(name);
        checkFree(path, name);
        adopt(longer);
        return path.resolve(name);
    }

    private void writeSummary(List<StepResult> ended) throws IOException {
        replace(SUMMARY, out -> Json.writeIndented(Summary.of(manifest.heading().withSteps(ended)), out));
    }

    /** Nothing opens without the manifest, so it must be on the disk before it takes the old one's place. */
    private void adopt(Manifest next) throws IOException {
        replace(Manifest.NAME, out -> out.write(next.bytes()), StandardOpenOption.DSYNC);
        manifest = next;
    }

    private void replace(String name, Exporter.Content content) throws IOException {
        replace(name, content, StandardOpenOption.WRITE);
    }

    /** A reader sees the old file or the new one, never a part. */
    private void replace(String name, Exporter.Content content, OpenOption how) throws IOException {
        Path temporary = path.resolve(TEMPORARY);
        Patience.delete(temporary);
        try {
            try (OutputStream out =
                    new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW, how))) {
                content.writeTo(out);
            }
            Patience.move(temporary, path.resolve(name));
        } finally {
            Patience.delete(temporary);
        }
    }
}
