package org.lagfold.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.PointTable;
import org.lagfold.api.report.StepFacts;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Point;

/** Writes {@code report.html}: one page that needs no other file, no network and no script. */
public final class HtmlReport implements Exporter {
    /** For the service loader. */
    public HtmlReport() {}

    @Override
    public String id() {
        return "html";
    }

    @Override
    public String description() {
        return "Writes report.html, with the diagrams, the plots and the special points.";
    }

    @Override
    public void export(Request request) throws IOException {
        Gallery gallery = new Gallery(request.result(), Curve.all(request.result()));
        write("report.html", page(request.result(), gallery), request.folder());
        for (Gallery.Picture picture : gallery.all()) {
            write(picture.file(), picture.svg() + "\n", request.folder());
        }
    }

    private static void write(String name, String text, Folder folder) throws IOException {
        folder.write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static String page(StudyResult result, Gallery gallery) throws IOException {
        Markup out = new Markup().open("html", "lang", "en").open("head");
        out.empty("meta", "charset", "utf-8");
        out.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        out.leaf("title", result.title()).open("style").closeAfter(css()).close();
        out.open("body").leaf("h1", result.title());
        result.steps().forEach(step -> alerts(step, out));
        model(result, out);
        gallery.diagrams().forEach((heading, pictures) -> figures(pictures, out.leaf("h2", heading)));
        for (StepResult step : result.steps()) {
            if (step.findings().isPresent() || step.cover().isPresent()) {
                heading(step, out);
                figures(gallery.of(step), out);
            }
        }
        List<StepResult> followed = result.steps().stream()
                .filter(step -> step.findings().isEmpty())
                .toList();
        if (!followed.isEmpty()) {
            out.leaf("h2", "Special points");
        }
        followed.forEach(step -> table(step, out));
        return "<!DOCTYPE html>\n" + out.close().close() + "\n";
    }

    private static String css() throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void alerts(StepResult step, Markup out) {
        step.failure().ifPresent(failure -> alert("failure", "Failure: ", failure.message(), out));
        for (String warning : step.warnings()) {
            alert("warning", "Warning: ", "step '" + step.name() + "': " + warning, out);
        }
        List<Point> points = step.points();
        List<String> doubts = points.stream()
                .flatMap(point -> point.spectrum().doubt().stream())
                .toList();
        if (!doubts.isEmpty()) {
            String count = doubts.size() + " of the " + points.size() + " points of step '" + step.name() + "'";
            alert("warning", "Stability unknown ", "at " + count + ". At the first: " + doubts.get(0), out);
        }
    }

    private static void alert(String kind, String lead, String message, Markup out) {
        out.open("p", "class", kind).leaf("strong", lead).text(message).close();
    }

    private static void model(StudyResult result, Markup out) {
        if (!result.equations().isBlank()) {
            out.leaf("pre", result.equations().stripTrailing());
        }
        NamedValues parameters = result.parameters();
        if (!parameters.names().isEmpty()) {
            String values = parameters.names().stream()
                    .map(name -> name + "\u00a0=\u00a0" + Digits.of(parameters.get(name)))
                    .collect(Collectors.joining(", "));
            out.leaf("p", "Parameters at the start: " + values, "class", "aside");
        }
        if (!result.overrides().isEmpty()) {
            out.leaf("p", "Changed for this run: " + String.join(", ", result.overrides()), "class", "aside");
        }
    }

    private static void figures(List<Gallery.Picture> pictures, Markup out) {
        pictures.forEach(picture -> out.open("figure")
                .add(picture.svg())
                .leaf("figcaption", picture.figure().caption())
                .close());
    }

    /** Begins a step's own section, with its measures. */
    private static void heading(StepResult step, Markup out) {
        out.open("h2").text(step.name() + " ");
        out.leaf("span", step.find() + (step.complete() ? "" : ", failed"), "class", "aside")
                .close();
        out.open("table", "class", "fields");
        StepFacts.of(step).forEach(fact -> row("td", List.of(fact.name(), fact.text()), out));
        out.close();
    }

    private static void table(StepResult step, Markup out) {
        String facts = step.find() + ", " + step.steps() + (step.steps() == 1 ? " point" : " points")
                + (step.complete() ? "" : ", failed");
        out.open("h3").text(step.name() + " ");
        out.leaf("span", facts, "class", "aside").close();
        PointTable.of(step).forEach(table -> table(table, out));
    }

    private static void table(PointTable table, Markup out) {
        if (!table.title().isEmpty()) {
            out.leaf("h4", table.title());
        }
        out.open("div", "class", "scroll").open("table");
        row("th", table.header(), out);
        table.rows().forEach(cells -> row("td", cells, out));
        out.close().close();
        table.notes().forEach(note -> out.leaf("p", note, "class", "aside"));
    }

    private static void row(String tag, List<String> cells, Markup out) {
        out.open("tr");
        cells.forEach(cell -> out.leaf(tag, cell));
        out.close();
    }
}
