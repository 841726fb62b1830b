package org.lagfold.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepFacts;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** What the page shows of a point that is clicked. */
final class Details {
    private static final int MOST_EIGENVALUES = 24;
    private static final int MOST_VARIABLES = 4;
    private static final int FEWEST_TIMES = 120;
    private static final int MOST_TIMES = 800;
    private static final int DIGITS = 7;

    /** About how many bytes of the page the ordinary points may take. Beyond that they are thinned out evenly. */
    private static final long BUDGET = 4_000_000;

    private final Exporter.Request request;
    private final long stride;

    Details(List<Curve> curves, Exporter.Request request) {
        this.request = request;
        long bytes = 0;
        for (Curve curve : curves) {
            Point point = curve.branch().points().get(curve.branch().points().size() / 2);
            long times = point.solution() instanceof Orbit orbit
                    ? orbit.profile().nodes().length
                    : curve.isSteady() ? 0 : MOST_TIMES;
            long each = 200
                    + 43L
                            * Math.min(
                                    MOST_EIGENVALUES,
                                    point.spectrum().eigenvalues().size())
                    + 3
                            * Math.min(MOST_TIMES, times)
                            * (1 + Math.min(MOST_VARIABLES, curve.variables().size()));
            bytes += curve.branch().cover().isEmpty()
                    ? each * curve.branch().points().size()
                    : 0;
        }
        stride = 1 + bytes / BUDGET;
    }

    /** Those of all special points, and of as many others as the budget allows. */
    void write(Curve curve, JsonGenerator json) throws IOException {
        Map<Integer, List<SpecialPoint>> events = new HashMap<>();
        curve.special()
                .forEach(special -> events.computeIfAbsent(special.row(), row -> new ArrayList<>())
                        .add(special.point()));
        List<Point> points = curve.branch().points();
        for (int row = 0; row < points.size(); row++) {
            List<SpecialPoint> own = events.getOrDefault(row, List.of());
            if (!own.isEmpty() || (row % stride == 0 && curve.branch().cover().isEmpty())) {
                Point point = points.get(row);
                json.writeStartObject();
                json.writeNumberField("row", row);
                json.writeArrayFieldStart("events");
                for (SpecialPoint special : own) {
                    event(special, json);
                }
                json.writeEndArray();
                spectrum(point.spectrum(), json);
                Optional<Course> course = Course.of(point.solution(), request);
                if (course.isPresent()) {
                    profile(course.get(), json);
                }
                json.writeEndObject();
            }
        }
    }

    private static void event(SpecialPoint point, JsonGenerator json) throws IOException {
        List<List<String>> facts = new ArrayList<>();
        double error = point.event().error();
        if (point.isBifurcation()) {
            point.varied()
                    .forEach(name ->
                            facts.add(List.of(Lettering.plain(name), Digits.within(point.parameter(name), error))));
        }
        facts.add(List.of("error", Double.isFinite(error) ? Digits.significant(error, 1) : "unknown"));
        point.event()
                .fields()
                .forEach((name, value) -> facts.add(List.of(
                        name.replace("normalForm.", "normal form: "),
                        StepFacts.text(value, MOST_EIGENVALUES, DIGITS))));
        json.writeStartObject();
        json.writeStringField("label", point.label());
        json.writeStringField("words", Vocabulary.words(point.type()));
        json.writeArrayFieldStart("facts");
        for (List<String> fact : facts) {
            ScriptData.texts(json, fact);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** Four numbers for each eigenvalue: its two parts, its error and its side. */
    private static void spectrum(Spectrum spectrum, JsonGenerator json) throws IOException {
        List<Eigenvalue> eigenvalues = spectrum.eigenvalues();
        double[] values = new double[4 * Math.min(MOST_EIGENVALUES, eigenvalues.size())];
        for (int k = 0; k < values.length; k += 4) {
            Eigenvalue eigenvalue = eigenvalues.get(k / 4);
            values[k] = eigenvalue.value().re();
            values[k + 1] = eigenvalue.value().im();
            values[k + 2] = eigenvalue.error();
            values[k + 3] = spectrum.side(eigenvalue);
        }
        json.writeObjectFieldStart("spectrum");
        json.writeStringField("kind", spectrum.kind().name().toLowerCase(Locale.ROOT));
        json.writeStringField("values", ScriptData.exact(values));
        json.writeNumberField("count", eigenvalues.size());
        json.writeStringField("doubt", spectrum.doubt().orElse(""));
        json.writeEndObject();
    }

    private static void profile(Course course, JsonGenerator json) throws IOException {
        double[] all = course.times(FEWEST_TIMES);
        double[] times = new double[Math.min(MOST_TIMES, all.length)];
        for (int k = 0; k < times.length; k++) {
            times[k] = all[(int) ((long) k * (all.length - 1) / Math.max(1, times.length - 1))];
        }
        double[][] values =
                course.at(times, Math.min(MOST_VARIABLES, course.variables().size()));
        json.writeObjectFieldStart("profile");
        json.writeNumberField("duration", course.duration());
        ScriptData.coarse(json, "times", times);
        json.writeArrayFieldStart("variables");
        for (int k = 0; k < values.length; k++) {
            json.writeStartObject();
            json.writeStringField("name", course.variables().get(k));
            ScriptData.coarse(json, "values", values[k]);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
