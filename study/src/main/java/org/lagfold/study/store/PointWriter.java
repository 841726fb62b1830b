package org.lagfold.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.lagfold.api.continuation.Continuation.Side;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.Point;

/** Writes a step's JSON Lines. Each line goes to the operating system at once, so a kill tears at most the last. */
final class PointWriter implements Closeable {
    static final String KIND = "points";

    private final GrowingFile out;
    private final Seal seal = new Seal();
    private final PointCodec codec;

    PointWriter(Path file, PointCodec codec) throws IOException {
        out = new GrowingFile(file, 0);
        this.codec = codec;
    }

    void header(String step, String find, List<FreeParameter> vary, boolean analysis, Recipe recipe) {
        write(recipe.addTo(Format.header(KIND)
                .put("step", step)
                .put("find", find)
                .put("analysis", analysis)
                .put("vary", Summary.ranges(vary))
                .put("parameters", codec.parameters())
                .put("variables", codec.variables())));
    }

    /** Whether the run that this one resumes came further. */
    boolean isBehind() {
        return out.isBehind();
    }

    void point(Side side, Point point, boolean stepped) {
        write(new JsonObject()
                .put("side", side.name().toLowerCase(Locale.ROOT))
                .put("stepped", stepped)
                .put("point", codec.encode(point)));
    }

    void branch(int number) {
        write(new JsonObject().put("branch", number));
    }

    void warning(String warning) {
        write(new JsonObject().put("warning", warning));
    }

    void end(JsonObject last) throws IOException {
        write(last);
        out.end();
    }

    synchronized void write(JsonObject line) {
        try {
            out.write(seal.close(line));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
