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
import org.lagfold.api.result.Connection;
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
        } else if (point.solution() instanceof Connection connection) {
            json.put("connection", encode(connection));
        }
        if (!point.fields().isEmpty()) {
            JsonObject fields = json.child("fields");
            point.fields().forEach(fields::put);
        }
        return json.put("spectrum", encode(point.spectrum()))
                .put("events", point.events().stream().map(PointCodec::encode).toList());
    }

    private static JsonObject encode(Orbit orbit) {
        JsonObject json = new JsonObject()
                .put("period", orbit.period())
                .put("max", orbit.max().toArray())
                .put("min", orbit.min().toArray())
                .put("mean", orbit.mean().toArray());
        return withProfile(json, orbit.profile());
    }

    private static JsonObject encode(Connection connection) {
        JsonObject json = new JsonObject()
                .put("saddle", connection.saddle().toArray())
                .put("target", connection.target().toArray())
                .put("duration", connection.duration())
                .put("max", connection.max().toArray())
                .put("min", connection.min().toArray());
        return withProfile(json, connection.profile());
    }

    private static JsonObject withProfile(JsonObject json, Profile profile) {
        MeshLayout mesh = profile.mesh();
        return json.put("discretization", mesh.discretization())
                .put("degree", mesh.degree())
                .put("breakpoints", mesh.breakpoints())
                .put("nodes", profile.nodes())
                .put("values", profile.values());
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
        Solution solution = solution(json);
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

    private Solution solution(JsonObject point) {
        NamedValues values = new NamedValues(parameters, point.finiteNumbers("parameters"));
        if (point.has("orbit")) {
            JsonObject json = point.object("orbit");
            return new Orbit(
                    values,
                    json.positive("period"),
                    profile(json),
                    state(json, "max"),
                    state(json, "min"),
                    state(json, "mean"));
        }
        if (point.has("connection")) {
            JsonObject json = point.object("connection");
            return new Connection(
                    values,
                    state(json, "saddle"),
                    state(json, "target"),
                    json.positive("duration"),
                    profile(json),
                    state(json, "max"),
                    state(json, "min"));
        }
        return new Equilibrium(values, state(point, "state"));
    }

    private NamedValues state(JsonObject json, String key) {
        return new NamedValues(variables, json.finiteNumbers(key));
    }

    private Profile profile(JsonObject json) {
        MeshLayout mesh = new MeshLayout(
                json.text("discretization"),
                json.count("degree"),
                Arrays.stream(json.finiteNumbers("breakpoints")).boxed().toList());
        double[] nodes = json.finiteNumbers("nodes");
        // Restoring a mesh takes memory by its degree.
        if (mesh.degree() > nodes.length) {
            throw new IllegalArgumentException("the degree does not fit the nodes");
        }
        return new Profile(mesh, variables, nodes, json.finiteNumbers("values"));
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
