package org.lagfold.api.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Value;

/** The measures of an analysis or of a manifold, as text for people. The wording may change. */
public final class StepFacts {
    /** Flat triangles give no more. */
    private static final int AREA_DIGITS = 3;

    private static final int DIGITS = 7;
    private static final int ITEM_DIGITS = 4;
    private static final int MOST_ITEMS = 6;
    private static final int MOST_IN_GROUP = 6;

    /** One line. */
    public record Fact(String name, String text) {}

    private StepFacts() {}

    /** None for a step that follows curves. */
    public static List<Fact> of(StepResult step) {
        return step.findings()
                .map(findings -> of(findings.fields()))
                .or(() -> step.cover().map(StepFacts::of))
                .orElse(List.of());
    }

    private static List<Fact> of(Cover cover) {
        List<Fact> lines = new ArrayList<>();
        lines.add(new Fact("dimension", Integer.toString(cover.dimension())));
        if (!cover.triangles().isEmpty()) {
            lines.add(new Fact("triangles", Integer.toString(cover.triangles().size())));
            lines.add(new Fact("area", Digits.significant(cover.area(), AREA_DIGITS)));
            lines.add(new Fact(
                    "boundaryEdges", Integer.toString(cover.boundaryEdges().size())));
            lines.add(new Fact("euler", Integer.toString(cover.euler())));
        }
        if (!cover.boundary().isEmpty()) {
            lines.add(new Fact("boundary", String.join("; ", cover.boundary())));
        }
        return lines;
    }

    /** The fields of one group, such as {@code max}, share a line. */
    private static List<Fact> of(Map<String, Value> fields) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        fields.forEach((name, value) -> {
            int dot = name.lastIndexOf('.');
            groups.computeIfAbsent(dot < 0 ? name : name.substring(0, dot), group -> new ArrayList<>())
                    .add((dot < 0 ? "" : name.substring(dot + 1) + " = ") + text(value, MOST_ITEMS, ITEM_DIGITS));
        });
        return groups.entrySet().stream()
                .map(group -> new Fact(group.getKey(), first(group.getValue(), MOST_IN_GROUP, "; ")))
                .toList();
    }

    /** A field's value. Of a list it gives at most so many items, each with so many digits. */
    public static String text(Value value, int mostItems, int itemDigits) {
        if (value instanceof Value.Real real) {
            return Digits.significant(real.value(), DIGITS);
        } else if (value instanceof Value.Count count) {
            return Long.toString(count.value());
        } else if (value instanceof Value.Flag flag) {
            return flag.value() ? "yes" : "no";
        } else if (value instanceof Value.Reals reals) {
            return list(reals.values(), mostItems, itemDigits);
        } else if (value instanceof Value.Tuples tuples) {
            return first(
                    tuples.values().stream()
                            .map(x -> "(" + list(x, mostItems, itemDigits) + ")")
                            .toList(),
                    mostItems,
                    ", ");
        }
        return ((Value.Text) value).value();
    }

    private static String list(List<Double> numbers, int most, int digits) {
        return first(numbers.stream().map(x -> Digits.significant(x, digits)).toList(), most, ", ");
    }

    private static String first(List<String> items, int most, String separator) {
        return items.isEmpty()
                ? "none"
                : String.join(separator, items.subList(0, Math.min(most, items.size())))
                        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }
}
