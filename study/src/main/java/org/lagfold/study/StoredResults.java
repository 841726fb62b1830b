package org.lagfold.study;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Point;
import org.lagfold.study.store.FileProblems;
import org.lagfold.study.store.FolderLock;
import org.lagfold.study.store.ResultFolder;

/**
 * A result folder, from which further files are made without computing anything. Each method returns the files that it
 * wrote into the folder, and replaces none but those of an earlier export.
 *
 * <pre>{@code
 * StoredResults.in(Path.of("results/mackey-glass")).export("csv", "orbits.period-doubling-1");
 * }</pre>
 *
 * <p>All throw {@link BadInputException} for a folder that is not a result or is in use, an unknown format and an unknown point, and
 * {@link IOException} if the folder is damaged or cannot be written.
 */
public final class StoredResults {
    private static final String REPORT = "html";

    private final Path path;
    private final Exports exports;

    private StoredResults(Path path, Plugins plugins) {
        this.path = path;
        exports = new Exports(plugins);
    }

    /** With the installed plugins. */
    public static StoredResults in(Path folder) {
        return in(folder, Plugins.installed());
    }

    public static StoredResults in(Path folder, Plugins plugins) {
        return new StoredResults(folder, plugins);
    }

    /** Draws {@code report.html} and the figures again. */
    public List<Path> report() throws IOException {
        return export(REPORT);
    }

    /** Calls the exporter of this id. */
    public List<Path> export(String format) throws IOException {
        return export(exporter(format), Optional.empty());
    }

    /**
     * Exports one point.
     *
     * @param point a step and a label, as in {@code orbits.period-doubling-1}, or a step and a row of its CSV file
     *     counted from 1, as in {@code orbits.17}
     */
    public List<Path> export(String format, String point) throws IOException {
        Exporter exporter = exporter(format);
        if (!exporter.takesPoint()) {
            throw refusal("the format '" + format + "' holds no single point; leave the point out");
        }
        return export(exporter, Optional.of(point));
    }

    private Exporter exporter(String format) {
        List<String> ids = exports.all().stream().map(Exporter::id).sorted().toList();
        String choices = ids.isEmpty() ? "none is installed" : "choose from " + Wording.list(ids);
        return exports.all().stream()
                .filter(exporter -> exporter.id().equals(format))
                .findFirst()
                .orElseThrow(() -> refusal(StandardModules.lacking(Service.EXPORTER, format)
                        .orElse("'" + format + "' is not a format; " + choices)));
    }

    @SuppressWarnings("try")
    private List<Path> export(Exporter exporter, Optional<String> point) throws IOException {
        if (!ResultFolder.isResult(path)) {
            throw refusal("this is not a result of lagfold; name a folder that 'lagfold run' wrote");
        }
        try (FolderLock lock = lock()) {
            return exportLocked(exporter, point);
        }
    }

    private FolderLock lock() throws IOException {
        try {
            return ResultFolder.lock(path);
        } catch (FolderLock.InUse e) {
            throw refusal(e.getMessage() + ", or work on a copy of the folder");
        } catch (FileSystemException e) {
            throw new IOException(path + " cannot be written: " + FileProblems.explain(e), e);
        }
    }

    private List<Path> exportLocked(Exporter exporter, Optional<String> point) throws IOException {
        StudyResult result = ResultFolder.read(path);
        Optional<Exporter.Choice> choice = point.map(reference -> choose(reference, result));
        ResultFolder folder = ResultFolder.reopen(path, result, !exporter.automatic());
        List<Path> written = new ArrayList<>();
        Exporter.Folder noting = (name, content) -> {
            folder.write(name, content);
            written.add(path.resolve(name));
        };
        try {
            exports.call(exporter, result, noting, choice);
        } catch (Exporter.Refusal e) {
            throw refusal(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new IOException(path + ": not all files could be written: " + FileProblems.explain(e), e);
        }
        return List.copyOf(written);
    }

    private Exporter.Choice choose(String reference, StudyResult result) {
        int dot = reference.indexOf('.');
        String name = dot < 0 ? reference : reference.substring(0, dot);
        String which = dot < 0 ? "" : reference.substring(dot + 1);
        List<String> names = result.steps().stream().map(StepResult::name).toList();
        if (!names.contains(name)) {
            throw refusal(Wording.unknown(name, "a step of these results", names));
        }
        StepResult step = result.step(name);
        List<Point> points = step.points();
        if (points.isEmpty()) {
            throw refusal("step '" + name + "' has no points on a branch; all that it found is in " + name + ".csv");
        }
        if (which.matches("(row-)?[0-9]{1,9}")) {
            int row = Integer.parseInt(which.replace("row-", ""));
            if (row < 1 || row > points.size()) {
                throw refusal("step '" + name + "' has no row " + row + "; its rows are 1 to " + points.size());
            }
            return new Exporter.Choice(name + ".row-" + row, points.get(row - 1));
        }
        List<SpecialPoint> special = step.special();
        SpecialPoint chosen = special.stream()
                .filter(point -> point.label().equals(which) || point.type().equals(which))
                .findFirst()
                .orElseThrow(() -> refusal("'" + reference + "' is not a point; after '" + name
                        + ".' put a row from 1 to " + points.size() + ", or one of "
                        + Wording.list(special.stream().map(SpecialPoint::label).toList())));
        return new Exporter.Choice(name + "." + chosen.label(), chosen.point());
    }

    private BadInputException refusal(String problem) {
        return new BadInputException(path.toString(), problem);
    }
}
