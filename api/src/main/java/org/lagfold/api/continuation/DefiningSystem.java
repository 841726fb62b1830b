package org.lagfold.api.continuation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Point;

/**
 * The service that says which equations define a kind of solution, and how to start on it. Its id is a {@code find}.
 */
public interface DefiningSystem extends Plugin {
    /** How many free parameters make the solutions a curve. */
    int curveParameters();

    /**
     * What a step can start from: types of events, and the names in {@link Origin}. The host offers nothing else. But a
     * type does not say on which branch its point lies, least of all a start, mark or end; {@link #start} refuses a
     * point that does not suit.
     */
    Set<String> startsFrom();

    /**
     * Exactly the types of the bifurcations that its branches can report, whether a {@link ZeroProblem} classifies or
     * monitors them, or has them as landmarks or limits.
     */
    Set<String> detects();

    /** The names, besides the free parameters, that a mark may use. They are {@link ZeroProblem#named} unknowns. */
    default Set<String> markable() {
        return Set.of();
    }

    /**
     * Whether it can take a model with a {@link Model#frame}: it then solves for the speed, and leaves out the trivial
     * eigenvalue.
     */
    default boolean followsFrames() {
        return false;
    }

    /**
     * Whether a diagram should start this system at the request's origin, a point that it has found. It then follows
     * the branches that it does not have yet, and lists a refusal. So say no where a start would only go on along the
     * point's own branch, or cannot succeed. It must be cheap.
     */
    default boolean branchesOff(Request request) {
        return request.origin() instanceof Origin.Found found
                && found.event().isBifurcation()
                && startsFrom().contains(found.event().type());
    }

    /**
     * The numbers, besides the parameters, by which a diagram recognises one of this system's points. They must vary
     * smoothly along a branch, and not depend on the mesh or on an arbitrary phase. A name with a dot, such as
     * {@code max.x}, describes the state, and is also compared between systems.
     */
    default Map<String, Double> traits(Point point) {
        Map<String, Double> traits = new TreeMap<>();
        point.numbers().forEach((name, value) -> {
            if (name.startsWith("state.")) {
                traits.put(name.replaceFirst("state", "max"), value);
                traits.put(name.replaceFirst("state", "min"), value);
            } else if (name.startsWith("max.")
                    || name.startsWith("min.")
                    || !(name.contains(".") || name.equals("duration"))) {
                traits.put(name, value);
            }
        });
        return traits;
    }

    /**
     * The first point of each branch that leaves the origin; as a rule there is one.
     *
     * @throws ComputationException if there is none to be found
     */
    List<? extends Lead> start(Request request);

    /**
     * Where to start.
     *
     * @param parameters the values of all parameters at the start, in the model's order
     * @param free the parameters that vary, or none to compute one point
     * @param forcing present if the model depends on time
     * @param symmetry present if the study declares a discrete one
     */
    record Request(
            Model model,
            Optional<Forcing> forcing,
            Origin origin,
            NamedValues parameters,
            List<FreeParameter> free,
            Context context,
            Optional<Symmetry> symmetry) {
        /** Without a symmetry. */
        public Request(
                Model model,
                Optional<Forcing> forcing,
                Origin origin,
                NamedValues parameters,
                List<FreeParameter> free,
                Context context) {
            this(model, forcing, origin, parameters, free, context, Optional.empty());
        }

        /** The same at other parameter values. */
        public Request at(NamedValues other) {
            return new Request(model, forcing, origin, other, free, context, symmetry);
        }

        /** The same with a symmetry. */
        public Request under(Symmetry declared) {
            return new Request(model, forcing, origin, parameters, free, context, Optional.of(declared));
        }
    }
}
