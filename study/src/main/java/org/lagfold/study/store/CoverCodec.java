package org.lagfold.study.store;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.result.Cover;

/** A {@link Cover} as a line of a step's file. */
final class CoverCodec {
    private CoverCodec() {}

    static JsonObject encode(Cover cover) {
        return new JsonObject()
                .put("dimension", cover.dimension())
                .put("area", cover.area())
                .put("boundary", cover.boundary())
                .put(
                        "triangles",
                        cover.triangles().stream()
                                .flatMap(t -> t.corners().stream())
                                .toList());
    }

    /** Takes the number of points that the triangles can refer to. */
    static Cover decode(JsonObject json, int points) {
        double[] corners = json.numbers("triangles");
        if (corners.length % 3 != 0 || !DoubleStream.of(corners).allMatch(c -> c == (int) c && 0 <= c && c < points)) {
            throw new IllegalArgumentException("the triangles do not fit the points");
        }
        return new Cover(
                json.count("dimension"),
                IntStream.range(0, corners.length / 3)
                        .mapToObj(t -> new Cover.Triangle(
                                (int) corners[3 * t], (int) corners[3 * t + 1], (int) corners[3 * t + 2]))
                        .toList(),
                json.number("area"),
                json.list("boundary", String.class));
    }
}
