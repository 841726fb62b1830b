package org.lagfold.study.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.Continuation.Side;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.Unfollowed;

/** Reads what {@link PointWriter} wrote. A torn last line is passed over; a bad line anywhere else is damage. */
final class PointReader {
    private final BufferedReader lines;
    private int lineNumber;

    private PointReader(BufferedReader lines) {
        this.lines = lines;
    }

    /** The step; one that was killed before its first line is a failed step without points. */
    static StepResult read(Path file, String step, String find) throws IOException {
        if (!Files.exists(file)) {
            return cutShort(new StepLog(step, find, List.of()), step);
        }
        // Latin-1 passes the bytes through, so that a line torn inside a character is only a torn line.
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            PointReader reader = new PointReader(lines);
            try {
                return reader.replay(file, step, find);
            } catch (JsonProcessingException | IllegalArgumentException e) {
                throw Format.damaged("line " + reader.lineNumber + " of " + file, e);
            }
        }
    }

    private StepResult replay(Path file, String step, String find) throws IOException {
        Optional<JsonObject> first = next();
        if (first.isEmpty()) {
            return cutShort(new StepLog(step, find, List.of()), step);
        }
        JsonObject header = first.get();
        Format.check(header, PointWriter.KIND, file);
        PointCodec codec =
                new PointCodec(header.list("parameters", String.class), header.list("variables", String.class));
        StepLog log = new StepLog(step, find, vary(header.object("vary")));
        if (header.has("analysis") && header.flag("analysis")) {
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
                log.branchOf(line.text("on"), line.list("varied", String.class));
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
                log.findings().replayTable(line, file.resolveSibling(""));
            } else if (line.has("findings")) {
                log.findings().replay(line.object("findings"));
            } else if (line.has("warning")) {
                log.warn(line.text("warning"));
            } else {
                Optional<Failure> failure = line.text("status").equals(Summary.COMPLETE)
                        ? Optional.empty()
                        : Optional.of(new Failure(line.text("reason"), line.text("message")));
                return log.finish(failure, line.number("seconds"));
            }
        }
        return cutShort(log, step);
    }

    private Optional<JsonObject> next() throws IOException {
        String line = lines.readLine();
        lineNumber++;
        try {
            return line == null ? Optional.empty() : Optional.of(Json.read(line.getBytes(StandardCharsets.ISO_8859_1)));
        } catch (JsonProcessingException e) {
            if (lines.readLine() != null) {
                throw e;
            }
            return Optional.empty();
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

    private static StepResult cutShort(StepLog log, String step) {
        String message = "step '" + step + "' has not ended: its run was stopped, or is still going on.";
        return log.finish(Optional.of(new Failure(Failure.INTERRUPTED, message)), 0);
    }
}
