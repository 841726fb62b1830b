package org.lagfold.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.PointTable;
import org.lagfold.api.report.StepFacts;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Point;

/** The page of a report. Without its script it still shows every figure and table. */
final class Page {
    /** In the order in which they build on one another. They share the scope of one module. */
    private static final List<String> SCRIPTS =
            List.of("dom", "data", "frame", "marks", "details", "plane", "gestures", "scene", "main");

    /** The browser itself then keeps the page from loading anything. */
    private static final String POLICY =
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private static final String HELP =
            "Drag to zoom, or turn the wheel with Ctrl. Drag with Shift to move, and double-click to go back."
                    + " Click a point for its profile, eigenvalues, normal form and error.";
    private static final int MOST_PARAMETERS = 60;

    private final StudyResult result;
    private final Markup out = new Markup();
    private final List<Gallery.Picture> shown = new ArrayList<>();

    private Page(StudyResult result) {
        this.result = result;
    }

    static String of(Exporter.Request request, List<Curve> curves, Gallery gallery) throws IOException {
        Page page = new Page(request.result());
        Markup out = page.out.open("html", "lang", "en");
        page.head();
        page.body(gallery);
        String data = PageData.of(page.shown, curves, new Details(curves, request));
        out.open("script", "id", "data", "type", "application/json").closeAfter(data);
        StringBuilder script = new StringBuilder();
        for (String name : SCRIPTS) {
            script.append('\n').append(resource(name + ".js"));
        }
        out.open("script", "type", "module").closeAfter(script.toString());
        return "<!DOCTYPE html>\n" + out.close().close() + "\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private void head() throws IOException {
        out.open("head").empty("meta", "charset", "utf-8");
        out.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
        out.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        out.leaf("title", result.title())
                .open("style")
                .closeAfter(resource("report.css"))
                .close();
    }

    private void body(Gallery gallery) {
        out.open("body").leaf("h1", result.title());
        result.steps().forEach(this::alerts);
        model();
        if (!gallery.all().isEmpty()) {
            out.leaf("p", HELP, "id", "help", "class", "aside", "hidden", "");
        }
        gallery.diagrams().forEach((heading, pictures) -> {
            out.leaf("h2", heading);
            figures(pictures);
        });
        for (StepResult step : result.steps()) {
            if (step.findings().isPresent() || step.cover().isPresent()) {
                heading("h2", step, "");
                figures(gallery.of(step));
                out.open("table", "class", "fields");
                StepFacts.of(step).forEach(fact -> row("td", List.of(fact.name(), fact.text())));
                out.close();
            }
        }
        List<StepResult> followed = result.steps().stream()
                .filter(step -> step.findings().isEmpty())
                .toList();
        if (!followed.isEmpty()) {
            out.leaf("h2", "Special points");
        }
        for (StepResult step : followed) {
            heading("h3", step, ", " + step.steps() + (step.steps() == 1 ? " point" : " points"));
            List<PointTable> tables = PointTable.of(step);
            // The last one, of what was not followed, stands among the warnings.
            tables.subList(0, tables.size() - (step.unfollowed().isEmpty() ? 0 : 1))
                    .forEach(table -> table(table, step));
        }
    }

    private void alerts(StepResult step) {
        String name = "step '" + step.name() + "'";
        step.failure().ifPresent(failure -> alert("failure", "Failure: ", failure.message()));
        step.warnings().forEach(warning -> alert("warning", "Warning: ", name + ": " + warning));
        List<Point> points = step.points();
        List<String> doubts = points.stream()
                .flatMap(point -> point.spectrum().doubt().stream())
                .toList();
        if (!doubts.isEmpty()) {
            String count = doubts.size() + " of the " + points.size() + " points of " + name;
            alert("warning", "Stability unknown ", "at " + count + ". At the first: " + doubts.get(0));
        }
        if (!step.unfollowed().isEmpty()) {
            List<PointTable> tables = PointTable.of(step);
            PointTable left = tables.get(tables.size() - 1);
            out.open("div", "class", "warning").leaf("strong", "Not followed: ");
            out.text("the diagram of " + name + " may lack these branches.")
                    .open("div", "class", "scroll")
                    .open("table");
            row("th", left.header());
            left.rows().forEach(cells -> row("td", cells));
            out.close().close().close();
        }
    }

    private void alert(String kind, String lead, String message) {
        out.open("p", "class", kind).leaf("strong", lead).text(message).close();
    }

    private void model() {
        Typesetting.equations(result.equations(), out);
        NamedValues parameters = result.parameters();
        List<String> names = parameters.names();
        if (!names.isEmpty()) {
            out.open("p");
            for (int k = 0; k < Math.min(MOST_PARAMETERS, names.size()); k++) {
                Typesetting.value(
                        names.get(k),
                        parameters.get(names.get(k)),
                        out.text(k == 0 ? "Parameters at the start: " : ",\u2002"));
            }
            out.text(names.size() > MOST_PARAMETERS ? " and " + (names.size() - MOST_PARAMETERS) + " more" : "")
                    .close();
        }
        if (!result.overrides().isEmpty()) {
            out.leaf("p", "Changed for this run: " + String.join(", ", result.overrides()), "class", "aside");
        }
        if (!result.equations().isBlank()) {
            out.open("details").leaf("summary", "The equations as they were written");
            out.leaf("pre", result.equations().stripTrailing()).close();
        }
    }

    private void heading(String tag, StepResult step, String facts) {
        out.open(tag).text(step.name() + " ");
        out.leaf("span", step.find() + facts + (step.complete() ? "" : ", failed"), "class", "aside")
                .close();
    }

    private void figures(List<Gallery.Picture> pictures) {
        out.open("div", "class", "figures");
        for (Gallery.Picture picture : pictures) {
            int width = picture.figure() instanceof Plane plane ? plane.format().width : SceneDrawing.WIDTH;
            out.open("figure", "style", "width:" + width + "px").add(picture.svg());
            out.open("figcaption").text(picture.figure().caption() + " ");
            out.leaf("a", picture.file(), "href", picture.file()).close().close();
        }
        out.close();
        shown.addAll(pictures);
    }

    private void table(PointTable table, StepResult step) {
        if (!table.title().isEmpty()) {
            out.leaf("h4", table.title());
        }
        out.open("div", "class", "scroll").open("table");
        row("th", table.header());
        for (List<String> cells : table.rows()) {
            out.open("tr").leaf("td", cells.get(0), "data-step", step.name());
            cells.subList(1, cells.size()).forEach(cell -> out.leaf("td", cell));
            out.close();
        }
        out.close().close();
        table.notes().forEach(note -> out.leaf("p", note, "class", "aside"));
    }

    private void row(String tag, List<String> cells) {
        out.open("tr");
        cells.forEach(cell -> out.leaf(tag, cell));
        out.close();
    }
}
