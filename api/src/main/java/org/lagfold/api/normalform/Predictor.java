package org.lagfold.api.normalform;

import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * An asymptotic description of a branch that leaves a bifurcation.
 *
 * @param find the id of the defining system that follows such a branch
 * @param bySize the prediction at a small distance from the point; nothing if that is too far. For orbits the size is
 *     the critical mode's amplitude, and for a homoclinic orbit its height, both along an eigenvector of length 1. For
 *     equilibria it may have either sign, and 1 is about where the branch has bent.
 */
public record Predictor(String find, DoubleFunction<Optional<Prediction>> bySize) {}
