package org.lagfold.study;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/** Providers that compute nothing, so that tests of the host know every answer. */
public final class Fakes {
    static final Option<Integer> MAX_POINTS = Option.count("max-points", 1, 1000, "a limit");

    /** A study that lacks only its steps; it has seven lines. */
    static final String HEAD = """
            equations = "x' = -a*x(t-tau)"
            [parameters]
            a = 4
            tau = 1
            idle = 0
            [state]
            x = 7
            """;

    /** Three more lines. */
    static final String STEADY = """
            [steps.steady]
            find = "equilibria"
            vary = { a = [0, 10] }
            """;

    private Fakes() {}

    static Plugins plugins() {
        return plugins(request -> {});
    }

    /** With a hook that sees every start. */
    static Plugins plugins(Consumer<DefiningSystem.Request> onStart) {
        return Plugins.none()
                .with(new Kind("equilibria", Set.of(Origin.STATE, "start", "end", "mark"), Set.of(), onStart))
                .with(new Kind("orbits", Set.of(Origin.GUESS, "hopf", "mark"), Set.of("period"), onStart))
                .with(new Walk());
    }

    static Study study(String toml, Plugins plugins) {
        return Study.fromToml(toml).plugins(plugins).build();
    }

    static Spectrum roots(double re) {
        List<Eigenvalue> pair =
                List.of(new Eigenvalue(new Complex(re, 2), 1e-12), new Eigenvalue(new Complex(re, -2), 1e-12));
        return new Spectrum(Spectrum.Kind.ROOTS, pair, -9, OptionalDouble.empty(), Optional.empty());
    }

    static Point point(Continuation.Request request, double value, Event... events) {
        return new Point(request.seed().problem().solution(new double[] {value}), roots(value - 5), List.of(events));
    }

    /** Its one unknown is the free parameter p. The state is p / 3, and an orbit has the period 1 + p. */
    record Kind(String id, Set<String> startsFrom, Set<String> markable, Consumer<DefiningSystem.Request> onStart)
            implements DefiningSystem {
        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public int curveParameters() {
            return 1;
        }

        @Override
        public Set<String> detects() {
            return Set.of("hopf", "fold");
        }

        @Override
        public List<Seed> start(DefiningSystem.Request request) {
            onStart.accept(request);
            String name = request.free().isEmpty() ? "a" : request.free().get(0).name();
            Object problem = Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {ZeroProblem.class},
                    (self, method, arguments) -> method.getName().equals("unknowns")
                            ? (Object) 1
                            : solution(request, name, ((double[]) arguments[0])[0]));
            double[] y = {request.parameters().get(name)};
            return List.of(new Seed((ZeroProblem) problem, y, Optional.empty(), List.of()));
        }

        private Solution solution(DefiningSystem.Request request, String name, double p) {
            List<String> variables = request.model().variables();
            NamedValues parameters = request.parameters().with(name, p);
            NamedValues state = new NamedValues(
                    variables, variables.stream().mapToDouble(v -> p / 3).toArray());
            if (markable.isEmpty()) {
                return new Equilibrium(parameters, state);
            }
            MeshLayout mesh = new MeshLayout("fake", 1, List.of(0.0, 1.0));
            Profile profile = new Profile(mesh, variables, new double[] {0}, state.toArray());
            return new Orbit(parameters, 1 + p, profile, state, state, state);
        }
    }

    /** Steps by 1 to both bounds. At 2, 6 and 9 it finds a Hopf point, of frequency 100 over that value. */
    public static final class Walk implements Continuation {
        public Walk() {}

        @Override
        public String id() {
            return "curve";
        }

        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(MAX_POINTS);
        }

        @Override
        public void follow(Continuation.Request request, Listener listener) {
            double start = request.seed().y()[0];
            listener.accept(Side.FORWARD, point(request, start, Event.of(Event.START)), true);
            for (FreeParameter free : request.free()) {
                int limit = request.context().setting(MAX_POINTS).orElse(1000);
                for (Side side : Side.values()) {
                    for (int i = 1; i <= limit; i++) {
                        double p = side == Side.FORWARD ? start + i : start - i;
                        if (free.range().contains(p)) {
                            listener.accept(side, point(request, p, events(p, free, request.marks())), p != 6);
                        }
                    }
                }
            }
        }

        private static Event[] events(double p, FreeParameter free, Map<String, List<Double>> marks) {
            List<Event> events = new ArrayList<>();
            if (p == 2 || p == 6 || p == 9) {
                events.add(Event.of("hopf").withError(1e-9).with("frequency", 100 / p));
            }
            if (marks.getOrDefault(free.name(), List.of()).contains(p)) {
                events.add(Event.of(Event.MARK));
            }
            if (p == free.range().low() || p == free.range().high()) {
                events.add(Event.end(EndReason.BOUND));
            }
            return events.toArray(Event[]::new);
        }
    }

    /** The continuation with the id {@code script}. */
    record Script(BiConsumer<Continuation.Request, Continuation.Listener> body) implements Continuation {
        @Override
        public String id() {
            return "script";
        }

        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public void follow(Continuation.Request request, Listener listener) {
            body.accept(request, listener);
        }
    }

    record Roots(String id, Function<Stability.Request, Spectrum> body) implements Stability {
        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public Spectrum roots(Stability.Request request) {
            return body.apply(request);
        }
    }
}
