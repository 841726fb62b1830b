package org.lagfold.api.continuation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.lagfold.api.Measure;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * A defining system near one of its solutions, with a fixed mesh, reference solution and scales. With
 * {@link DefiningSystem#curveParameters} free parameters it has one unknown more than equations, and another for each
 * further one; with none it is square. Moving along a branch makes new problems and leaves the old ones valid.
 */
public interface ZeroProblem extends Equations {
    /**
     * The weights w in the squared arclength, the sum of {@code w (dy / scale)^2}; like quadrature weights, and 1 by
     * default.
     */
    default double[] weights() {
        return DoubleStream.generate(() -> 1).limit(unknowns()).toArray();
    }

    /**
     * The unknowns that have names, and their positions in y: the free parameters, and such as {@code period}. They may
     * lie anywhere in y, and every problem of a branch has the same names.
     */
    Map<String, Integer> named();

    /** The relative accuracy that a solution of these equations can claim; near rounding error if there is no mesh. */
    double accuracy();

    /**
     * The relative error that rounding is known to leave in a solution near the reference; no corrector aims below it.
     */
    default double noise() {
        return 0;
    }

    /** What y stands for, with the values of all parameters. It shares no storage with y. */
    Solution solution(double[] y);

    /** The eigenvalues that decide stability, without those that the equations themselves keep critical. */
    Spectrum spectrum(double[] y, Optional<Spectrum> nearby);

    /** The eigenvalues that {@link #spectrum} leaves out, as far as results should list them. */
    default List<Eigenvalue> held(double[] y) {
        return List.of();
    }

    /** What every point of the branch reports besides its solution; see {@link Point#fields}. */
    default Map<String, Double> fields(double[] y) {
        return Map.of();
    }

    /** The bifurcation that a singularity at or near y is, if any. */
    default Optional<Event> classify(Singularity singularity, double[] y) {
        return Optional.empty();
    }

    /** The functions whose zeros are bifurcations that no eigenvalue shows. */
    default List<Monitor> monitors() {
        return List.of();
    }

    /** The values of named unknowns that are bifurcations in themselves. */
    default List<Landmark> landmarks() {
        return List.of();
    }

    /** How far, in arclength, a step from the reference solution may go before these equations cease to serve. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** An event of any type with all its fields, once its point is final. This may be costly. */
    default Event detail(Event event, double[] y) {
        return event;
    }

    /** Where the branch must end, as seen from the reference solution. */
    default List<Limit> limits() {
        return List.of();
    }

    /** An event of a limit, now that the direction is known in which the branch arrives there. */
    default Event arrival(Event event, double[] tangent) {
        return event;
    }

    /** The end to report if steps from y along the tangent fail, where that has a mathematical reason. */
    default Optional<Event> explainStall(double[] y, double[] tangent) {
        return Optional.empty();
    }

    /** Names the operation that leaves the equations or their derivatives undefined at y, if the problem can tell. */
    default Optional<String> whyUndefined(double[] y) {
        return Optional.empty();
    }

    /** The problem with y as its reference solution, on the same mesh. */
    ZeroProblem centredAt(double[] y);

    /**
     * A point of the same branch in this problem's unknowns, as near to the reference solution as its symmetries allow.
     */
    double[] embed(Point point);

    /** The estimated discretization error of y, in units of the tolerance; 0 if the tolerance is not sought. */
    default double meshError(double[] y) {
        return 0;
    }

    /** The problem on a mesh, or in a form, that suits all these solutions clearly better, if there is one. */
    default Optional<Transfer> adapted(List<double[]> solutions) {
        return Optional.empty();
    }

    /**
     * The problem on a much finer mesh, if it has a mesh. It has the same {@link #monitors} and {@link #limits} in the
     * same order, so that their zeros can be located again.
     */
    default Optional<Transfer> refined() {
        return Optional.empty();
    }

    /** Whether results must stay on this problem's mesh, so that a {@link #refined} one only measures their error. */
    default boolean fixedMesh() {
        return false;
    }

    /**
     * A change of mesh.
     *
     * @param map the linear map that takes solutions and tangents to the new problem's unknowns
     */
    record Transfer(ZeroProblem problem, UnaryOperator<double[]> map) {}

    /**
     * A place where the branch ends.
     *
     * @param events what to report there; the last is an end
     * @param margin a smooth function of y that turns negative beyond it
     * @param singular whether the Jacobian loses rank there, as where orbits shrink to an equilibrium
     */
    record Limit(List<Event> events, ToDoubleFunction<double[]> margin, boolean singular) {
        public Limit(Event end, ToDoubleFunction<double[]> margin, boolean singular) {
            this(List.of(end), margin, singular);
        }
    }

    /** What to report where a named unknown passes a value. */
    record Landmark(String name, double value, Event event) {}

    /**
     * A function whose zeros are bifurcations of a type.
     *
     * @param function smooth but for poles, which are most likely where an eigenvalue crosses
     * @param singular whether the Jacobian loses rank at its zeros
     */
    record Monitor(String type, Function<double[], Measure> function, boolean singular) {}
}
