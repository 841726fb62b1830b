package org.lagfold.api.normalform;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Measure;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.stability.LinearDde;

/**
 * The service that reduces the equations at a bifurcation of equilibria to their normal form. Chosen by the key
 * {@code normal-forms}. Without a provider, bifurcations are still located, but for those that a coefficient defines.
 */
public interface NormalForms extends Plugin {
    /**
     * The event with its coefficients, and a note on what they imply. A coefficient whose conditions fail is left out,
     * and the note says why.
     */
    Event describe(Request request);

    /**
     * The leading coefficient of a fold, a branch point or a Hopf point, whose zero is a degenerate one. It is smooth
     * along a curve of such points but for poles where a further root is zero, and NaN where it does not exist. If the
     * event's kind is a pitchfork, it is the cubic one, and NaN unless the quadratic one vanishes.
     */
    Measure leadingCoefficient(Request request);

    /** One predictor for each branch that leaves the point, as far as the free parameters unfold it. */
    List<Predictor> predictors(Request request);

    /**
     * A bifurcation to analyse.
     *
     * @param linear the model's linearization at the equilibrium
     * @param event its type, and its frequency or frequencies
     * @param free those that unfold it; their ranges set their scales
     * @param scales a typical size of each variable
     * @param direction a real eigenvector is given this one's orientation, in place of the usual one
     */
    record Request(
            Model model,
            Equilibrium equilibrium,
            LinearDde linear,
            Event event,
            List<FreeParameter> free,
            double[] scales,
            Optional<double[]> direction) {}
}
