package org.lagfold.api.report;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.api.result.Cover;

/** The measures of a manifold, for people. */
public final class CoverFacts {
    /** Flat triangles give no more. */
    private static final int AREA_DIGITS = 3;

    private CoverFacts() {}

    /** Pairs of a name and a text. */
    public static List<List<String>> lines(Cover cover) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("dimension", Integer.toString(cover.dimension())));
        if (!cover.triangles().isEmpty()) {
            lines.add(List.of("triangles", Integer.toString(cover.triangles().size())));
            lines.add(List.of("area", Digits.significant(cover.area(), AREA_DIGITS)));
            lines.add(List.of(
                    "boundaryEdges", Integer.toString(cover.boundaryEdges().size())));
            lines.add(List.of("euler", Integer.toString(cover.euler())));
        }
        if (!cover.boundary().isEmpty()) {
            lines.add(List.of("boundary", String.join("; ", cover.boundary())));
        }
        return lines;
    }
}
