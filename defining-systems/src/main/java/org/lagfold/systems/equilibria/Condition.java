package org.lagfold.systems.equilibria;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.systems.RightHandSide;

/**
 * The equations that, with {@code f = 0}, make an equilibrium a bifurcation, near a reference solution. They have
 * unknowns of their own, and one equation more than those. Each condition is regular at its codimension-two points.
 */
interface Condition {
    /** The type of the points that it defines. */
    String type();

    /** The own unknowns at the reference solution. */
    double[] reference();

    double[] scales();

    /** The own unknowns' weights in the arclength. An eigenvector only follows the others, so it has none. */
    default double[] weights() {
        return new double[reference().length];
    }

    /** The residual; f has been differentiated at the equilibrium. */
    double[] residual(RightHandSide f, LinearDde linear, double[] own);

    /** What the condition adds to f, for each of the last own unknown; nothing as a rule. */
    default double[] unfolding() {
        return new double[0];
    }

    /** The condition at a new reference, after a step that changed the free parameters by so much. */
    Condition movedTo(double[] own, double[] stateScales, double[] parameterStep);

    /** The roots that it keeps critical. */
    List<Complex> held(double[] own);

    /** A point of the curve as an event. */
    Event point(double[] own);

    /** The codimension-two point at which another root crosses the imaginary axis, at a frequency that may be 0. */
    Event crossing(double[] own, double frequency);

    /** The type of the point at which the leading coefficient of the normal form vanishes. */
    String degenerateType();

    /** A real eigenvector, if there is one whose orientation must be kept along the curve. */
    Optional<double[]> direction(double[] own);

    /** Where the curve ends, with margins in the own unknowns. */
    default List<ZeroProblem.Limit> limits() {
        return List.of();
    }

    /** The own unknowns of a point of the same curve, as far as they have weight. */
    default double[] embed(Point point) {
        return reference();
    }
}
