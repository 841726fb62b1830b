package org.lagfold.study.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** A point as JSON and back, without loss. Vectors are arrays in the order of these names. */
record PointCodec(List<String> parameters, List<String> variables) {
    JsonObject encode(Point point) {
        JsonObject json =
                new JsonObject().put("parameters", point.solution().parameters().toArray());
        if (point.solution() instanceof Equilibrium equilibrium) {
            json.put("state", equilibrium.state().toArray());
        } else if (point.solution() instanceof Orbit orbit) {
            json.put("orbit", encode(orbit));
        }
        if (!point.fields().isEmpty()) {
            JsonObject fields = json.child("fields");
            point.fields().forEach(fields::put);
        }
        return json.put("spectrum", encode(point.spectrum()))
                .put("events", point.events().stream().map(PointCodec::encode).toList());
    }

    private static JsonObject encode(Orbit orbit) {
        MeshLayout mesh = orbit.profile().mesh();
        return new JsonObject()
                .put("period", orbit.period())
                .put("max", orbit.max().toArray())
                .put("min", orbit.min().toArray())
                .put("mean", orbit.mean().toArray())
                .put("discretization", mesh.discretization())
                .put("degree", mesh.degree())
                .put("breakpoints", mesh.breakpoints())
                .put("nodes", orbit.profile().nodes())
                .put("values", orbit.profile().values());
    }

    private static JsonObject encode(Spectrum spectrum) {
        List<Eigenvalue> all = spectrum.eigenvalues();
        JsonObject json = new JsonObject()
                .put("kind", spectrum.kind().name().toLowerCase(Locale.ROOT))
                .put("re", all.stream().map(e -> e.value().re()).toList())
                .put("im", all.stream().map(e -> e.value().im()).toList())
                .put("error", all.stream().map(Eigenvalue::error).toList())
                .put("floor", spectrum.floor());
        spectrum.essential().ifPresent(growth -> json.put("essential", growth));
        spectrum.doubt().ifPresent(doubt -> json.put("doubt", doubt));
        return json;
    }

    private static JsonObject encode(Event event) {
        return ValueCodec.encode(
                event.fields(), new JsonObject().put("type", event.type()).put("error", event.error()));
    }

    Point decode(JsonObject json) {
        NamedValues values = new NamedValues(parameters, json.numbers("parameters"));
        Solution solution = json.has("orbit")
                ? orbit(values, json.object("orbit"))
                : new Equilibrium(values, new NamedValues(variables, json.numbers("state")));
        List<Event> events = json.list("events", JsonObject.class).stream()
                .map(PointCodec::event)
                .toList();
        Map<String, Double> fields = new HashMap<>();
        if (json.has("fields")) {
            JsonObject given = json.object("fields");
            given.fields().keySet().forEach(name -> fields.put(name, given.number(name)));
        }
        return new Point(solution, spectrum(json.object("spectrum")), fields, events);
    }

    private Orbit orbit(NamedValues values, JsonObject json) {
        MeshLayout mesh = new MeshLayout(
                json.text("discretization"),
                (int) json.number("degree"),
                Arrays.stream(json.numbers("breakpoints")).boxed().toList());
        return new Orbit(
                values,
                json.number("period"),
                new Profile(mesh, variables, json.numbers("nodes"), json.numbers("values")),
                new NamedValues(variables, json.numbers("max")),
                new NamedValues(variables, json.numbers("min")),
                new NamedValues(variables, json.numbers("mean")));
    }

    private static Spectrum spectrum(JsonObject json) {
        double[] re = json.numbers("re");
        double[] im = json.numbers("im");
        double[] error = json.numbers("error");
        if (im.length != re.length || error.length != re.length) {
            throw new IllegalArgumentException("the lists of the spectrum differ in length");
        }
        List<Eigenvalue> eigenvalues = new ArrayList<>();
        for (int i = 0; i < re.length; i++) {
            eigenvalues.add(new Eigenvalue(new Complex(re[i], im[i]), error[i]));
        }
        return new Spectrum(
                Spectrum.Kind.valueOf(json.text("kind").toUpperCase(Locale.ROOT)),
                eigenvalues,
                json.number("floor"),
                json.has("essential") ? OptionalDouble.of(json.number("essential")) : OptionalDouble.empty(),
                json.has("doubt") ? Optional.of(json.text("doubt")) : Optional.empty());
    }

    private static Event event(JsonObject json) {
        return new Event(json.text("type"), json.number("error"), ValueCodec.decode(json));
    }
}
