package org.lagfold.study.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Point;

/** What an analysis starts from, as JSON and back, without loss. */
public final class SourceCodec {
    private final PointCodec points;

    public SourceCodec(Model model) {
        points = new PointCodec(model.parameters(), model.variables());
    }

    public byte[] encode(Source source) {
        JsonObject json = new JsonObject();
        if (source instanceof Source.Found found) {
            json.put("point", points.encode(found.point()));
        } else if (source instanceof Source.Continued continued) {
            json.put("motion", encode(continued.motion()));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Json.writeLine(json, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads what {@link #encode(Source)} wrote.
     *
     * @param found adds to a point the movement of its frame, which is code and so is not written
     */
    public Source decode(byte[] bytes, Function<Point, Source> found) {
        JsonObject json = Json.read(bytes);
        if (json.has("point")) {
            return found.apply(points.decode(json.object("point")));
        }
        return json.has("motion") ? new Source.Continued(motion(json.object("motion"))) : new Source.Stated();
    }

    static JsonObject encode(Motion motion) {
        JsonObject json = new JsonObject()
                .put("parameters", JsonObject.of(motion.parameters()))
                .put("dimension", motion.last().dimension())
                .put("times", motion.last().times())
                .put("coefficients", motion.last().coefficients());
        motion.period().ifPresent(period -> json.put("period", period));
        return json;
    }

    static Motion motion(JsonObject json) {
        return new Motion(
                json.values("parameters"),
                new Trajectory(json.count("dimension"), json.numbers("times"), json.numbers("coefficients")),
                json.has("period") ? OptionalDouble.of(json.number("period")) : OptionalDouble.empty());
    }
}
