package org.lagfold.study.store;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.Spectrum;

/** The content of {@code summary.json}. A number that is not finite is left out. */
public final class Summary {
    static final String COMPLETE = "complete";

    static final Set<String> STEP_FIELDS = Set.of("find", "status", "reason", "message", "seconds", "warnings");
    private static final Set<String> POINT_FIELDS = Set.of(
            "label",
            "type",
            "on",
            "parameters",
            "state",
            "period",
            "duration",
            "max",
            "min",
            "mean",
            "unstable",
            "doubt",
            "error",
            "roots",
            "multipliers",
            "essentialAbscissa",
            "essentialRadius");

    private Summary() {}

    /** Whether an event's field can be written beside the point's own fields and the event's other ones. */
    public static boolean hasRoomFor(String field, Set<String> others) {
        return !POINT_FIELDS.contains(field.split("\\.", 2)[0])
                && others.stream().noneMatch(other -> other.startsWith(field + "."));
    }

    static JsonObject of(StudyResult result) {
        JsonObject steps = new JsonObject();
        result.steps().forEach(step -> steps.put(step.name(), step(step)));
        return new JsonObject()
                .put("format", Format.VERSION)
                .put("title", result.title())
                .put("overrides", result.overrides())
                .put("steps", steps);
    }

    private static JsonObject step(StepResult step) {
        JsonObject json = withStatus(new JsonObject().put("find", step.find()), step.failure());
        if (step.findings().isEmpty()) {
            json.put("vary", ranges(step.vary())).put("points", step.steps());
            step.cover().ifPresent(cover -> putCover(json, cover));
            if (isSurvey(step)) {
                json.put("branches", step.branches().stream().map(Summary::of).toList())
                        .put(
                                "unfollowed",
                                step.unfollowed().stream().map(Summary::of).toList());
            }
        }
        json.put("seconds", Math.round(step.seconds() * 1e6) / 1e6).put("warnings", step.warnings());
        step.findings()
                .ifPresentOrElse(
                        findings -> findings.fields().forEach((path, value) -> putField(json, path, value)),
                        () -> json.put(
                                "special",
                                step.special().stream().map(Summary::point).toList()));
        return json;
    }

    /** Whether the step chose its branches itself. */
    static boolean isSurvey(StepResult step) {
        return !step.unfollowed().isEmpty()
                || step.branches().stream().anyMatch(branch -> !branch.find().equals(step.find()));
    }

    private static JsonObject of(Branch branch) {
        return new JsonObject()
                .put("on", branch.find())
                .put("varied", branch.varied())
                .put("points", branch.steps())
                .put(
                        "special",
                        branch.points().stream()
                                .mapToInt(point -> point.events().size())
                                .sum());
    }

    static JsonObject of(Unfollowed start) {
        return new JsonObject()
                .put("find", start.find())
                .put("from", start.from())
                .put("parameters", JsonObject.of(start.parameters()))
                .put("reason", start.reason())
                .put("message", start.message());
    }

    private static void putCover(JsonObject json, Cover cover) {
        json.put("dimension", cover.dimension()).put("boundary", cover.boundary());
        if (!cover.triangles().isEmpty()) {
            json.put("triangles", cover.triangles().size())
                    .put("area", cover.area())
                    .put("boundaryEdges", cover.boundaryEdges().size())
                    .put("euler", cover.euler());
        }
    }

    static JsonObject withStatus(JsonObject json, Optional<Failure> failure) {
        json.put("status", failure.isEmpty() ? COMPLETE : "failed");
        failure.ifPresent(why -> json.put("reason", why.reason()).put("message", why.message()));
        return json;
    }

    static JsonObject ranges(List<FreeParameter> vary) {
        JsonObject ranges = new JsonObject();
        vary.forEach(free ->
                ranges.put(free.name(), List.of(free.range().low(), free.range().high())));
        return ranges;
    }

    private static JsonObject point(SpecialPoint special) {
        Solution solution = special.point().solution();
        JsonObject json = new JsonObject()
                .put("label", special.label())
                .put("type", special.type())
                .put("on", special.on())
                .put("parameters", JsonObject.of(solution.parameters()));
        if (solution instanceof Equilibrium equilibrium) {
            json.put("state", JsonObject.of(equilibrium.state()));
        } else if (solution instanceof Orbit orbit) {
            json.put("period", orbit.period())
                    .put("max", JsonObject.of(orbit.max()))
                    .put("min", JsonObject.of(orbit.min()))
                    .put("mean", JsonObject.of(orbit.mean()));
        } else if (solution instanceof Connection connection) {
            json.put("duration", connection.duration())
                    .put("max", JsonObject.of(connection.max()))
                    .put("min", JsonObject.of(connection.min()));
        }
        special.event().fields().forEach((path, value) -> putField(json, path, value));
        putFinite(json, "error", special.event().error());
        putSpectrum(json, special.point().spectrum());
        return json;
    }

    private static void putField(JsonObject json, String path, Value value) {
        int dot = path.indexOf('.');
        if (dot >= 0) {
            putField(json.child(path.substring(0, dot)), path.substring(dot + 1), value);
        } else if (value instanceof Value.Real real) {
            putFinite(json, path, real.value());
        } else {
            json.put(path, ValueCodec.plain(value));
        }
    }

    private static void putSpectrum(JsonObject json, Spectrum spectrum) {
        boolean roots = spectrum.kind() == Spectrum.Kind.ROOTS;
        spectrum.unstable().ifPresent(count -> json.put("unstable", count));
        spectrum.doubt().ifPresent(doubt -> json.put("doubt", doubt));
        spectrum.essential()
                .ifPresent(growth ->
                        putFinite(json, roots ? "essentialAbscissa" : "essentialRadius", roots ? growth : growth + 1));
        json.put(
                roots ? "roots" : "multipliers",
                spectrum.eigenvalues().stream()
                        .map(e -> List.of(e.value().re(), e.value().im()))
                        .toList());
    }

    private static void putFinite(JsonObject json, String name, double value) {
        if (Double.isFinite(value)) {
            json.put(name, value);
        }
    }
}
