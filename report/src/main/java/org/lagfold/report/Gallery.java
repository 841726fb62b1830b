package org.lagfold.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;

/** All figures of a study, each drawn once for its file and for the page. */
final class Gallery {
    private static final int LONGEST_NAME = 100;

    /** A figure, its drawing and the name of its file. */
    record Picture(Figure figure, Markup svg, String file) {}

    private final Map<String, List<Picture>> diagrams = new LinkedHashMap<>();
    private final Map<String, List<Picture>> steps = new LinkedHashMap<>();
    private final List<Picture> all = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    Gallery(StudyResult result, List<Curve> curves) {
        Diagrams source = new Diagrams(result, curves);
        source.all().forEach((heading, figures) -> diagrams.put(heading, draw(figures)));
        for (StepResult step : result.steps()) {
            step.cover()
                    .filter(cover -> !step.points().isEmpty())
                    .ifPresent(cover -> steps.put(step.name(), draw(List.of(Scene.of(step, cover)))));
            step.findings()
                    .ifPresent(findings -> steps.put(step.name(), draw(new Charts(step, findings, source).all())));
        }
    }

    private List<Picture> draw(List<Figure> figures) {
        List<Picture> pictures = new ArrayList<>();
        for (Figure figure : figures) {
            Markup svg = figure instanceof Plane plane ? PlaneDrawing.of(plane) : SceneDrawing.of((Scene) figure);
            pictures.add(new Picture(figure, svg, file(figure.name())));
        }
        all.addAll(pictures);
        return pictures;
    }

    /** A name that any file system takes, and that differs from the earlier ones by more than case. */
    private String file(String name) {
        String plain = Symbol.spelt(name).replace("'", "-prime").replaceAll("[^A-Za-z0-9_]+", "-");
        plain = plain.substring(0, Math.min(LONGEST_NAME, plain.length())).replaceAll("^-|-$", "");
        String free = plain.isEmpty() ? "figure" : plain;
        for (int k = 2; !names.add(free.toLowerCase(Locale.ROOT)); k++) {
            free = plain + "-" + k;
        }
        return free + ".svg";
    }

    /** The bifurcation diagrams, under their headings. */
    Map<String, List<Picture>> diagrams() {
        return diagrams;
    }

    /** Those of an analysis or a manifold. */
    List<Picture> of(StepResult step) {
        return steps.getOrDefault(step.name(), List.of());
    }

    List<Picture> all() {
        return all;
    }
}
