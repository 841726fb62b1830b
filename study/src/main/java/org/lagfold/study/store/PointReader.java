package org.lagfold.study.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.Continuation.Side;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.Unfollowed;

/** Reads what {@link PointWriter} wrote. A torn last line is passed over; any other bad line is damage. */
final class PointReader {
    private final RawLines lines;
    private final Replacement files;
    private final Seal seal = new Seal();

    private PointReader(RawLines lines, Replacement files) {
        this.files = files;
        this.lines = lines;
    }

    /** The step; one that was killed before its first line is a failed step without points. */
    static StoredStep read(Path folder, String step, String find) throws IOException {
        Replacement files = new Replacement(folder);
        Path file = files.locate(step + ResultFolder.POINTS);
        if (!Files.exists(file)) {
            return cutShort(new StepLog(step, find, List.of()), step, Optional.empty());
        }
        try (RawLines lines = new RawLines(file)) {
            try {
                return new PointReader(lines, files).replay(file, step, find);
            } catch (RuntimeException e) { // Each kind of value refuses in its own way what does not fit it.
                throw Format.damaged("line " + lines.number() + " of " + file, e);
            }
        }
    }

    /** The step's recipe, from its first line alone. */
    static Optional<Recipe> recipe(Path folder, String step) throws IOException {
        Path file = new Replacement(folder).locate(step + ResultFolder.POINTS);
        try (RawLines lines = new RawLines(file)) {
            Optional<byte[]> first = lines.next();
            return first.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Recipe.of(Format.readHeader(first.get(), PointWriter.KIND, new Seal(), file)));
        } catch (IllegalArgumentException e) {
            throw Format.damaged("line 1 of " + file, e);
        }
    }

    private StoredStep replay(Path file, String step, String find) throws IOException {
        Optional<byte[]> first = lines.next();
        if (first.isEmpty()) {
            return cutShort(new StepLog(step, find, List.of()), step, Optional.empty());
        }
        JsonObject header = Format.readHeader(first.get(), PointWriter.KIND, seal, file);
        if (!header.text("step").equals(step) || !header.text("find").equals(find)) {
            throw new IllegalArgumentException("it belongs to another step");
        }
        Optional<Recipe> recipe = Optional.of(Recipe.of(header));
        PointCodec codec =
                new PointCodec(header.list("parameters", String.class), header.list("variables", String.class));
        JsonObject ranges = header.object("vary");
        checkAmong(ranges.fields().keySet(), codec);
        StepLog log = new StepLog(step, find, vary(ranges));
        if (header.flag("analysis")) {
            log.findings();
        }
        for (Optional<JsonObject> next = next(); next.isPresent(); next = next()) {
            JsonObject line = next.get();
            if (line.has("point")) {
                Side side = Side.valueOf(line.text("side").toUpperCase(Locale.ROOT));
                log.add(side, codec.decode(line.object("point")), line.flag("stepped"));
            } else if (line.has("branch")) {
                log.nextBranch();
            } else if (line.has("on")) {
                List<String> varied = line.list("varied", String.class);
                checkAmong(varied, codec);
                log.branchOf(line.text("on"), varied);
            } else if (line.has("unfollowed")) {
                JsonObject start = line.object("unfollowed");
                log.unfollowed(new Unfollowed(
                        start.text("find"),
                        start.text("from"),
                        start.values("parameters"),
                        start.text("reason"),
                        start.text("message")));
            } else if (line.has("cover")) {
                log.cover(CoverCodec.decode(line.object("cover"), log.branchSize()));
            } else if (line.has("table")) {
                log.findings().replayTable(line, files::locate);
            } else if (line.has("plot")) {
                log.findings().replayPlot(line.object("plot"));
            } else if (line.has("findings")) {
                log.findings().replay(line.object("findings"));
            } else if (line.has("warning")) {
                log.warn(line.text("warning"));
            } else if (line.has("status")) {
                return new StoredStep(end(log, line), recipe, line.list("used", String.class));
            }
        }
        return cutShort(log, step, recipe);
    }

    private StepResult end(StepLog log, JsonObject line) throws IOException {
        if (line.has("tables")) {
            log.findings().verify(line.object("tables"));
        }
        Optional<Failure> failure = line.text("status").equals(Summary.COMPLETE)
                ? Optional.empty()
                : Optional.of(new Failure(line.text("reason"), line.text("message")));
        StepResult result = log.result(failure, line.number("seconds"));
        if (lines.next().isPresent()) {
            throw new IllegalArgumentException("it comes after the end of the step");
        }
        return result;
    }

    private Optional<JsonObject> next() throws IOException {
        Optional<byte[]> line = lines.next();
        line.ifPresent(seal::check);
        return line.map(Json::read);
    }

    private static void checkAmong(Collection<String> varied, PointCodec codec) {
        if (!codec.parameters().containsAll(varied)) {
            throw new IllegalArgumentException("it varies what is not a parameter");
        }
    }

    private static List<FreeParameter> vary(JsonObject ranges) {
        List<FreeParameter> vary = new ArrayList<>();
        for (String name : ranges.fields().keySet()) {
            double[] ends = ranges.numbers(name);
            if (ends.length != 2) {
                throw new IllegalArgumentException("the range of '" + name + "' is malformed");
            }
            vary.add(new FreeParameter(name, new Range(ends[0], ends[1])));
        }
        return vary;
    }

    private static StoredStep cutShort(StepLog log, String step, Optional<Recipe> recipe) {
        String message = "step '" + step + "' has not ended: its run was stopped, or is still going on.";
        return new StoredStep(log.result(Optional.of(new Failure(Failure.INTERRUPTED, message)), 0), recipe, List.of());
    }
}
