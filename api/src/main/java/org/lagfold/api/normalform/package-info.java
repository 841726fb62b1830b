/**
 * The service that reduces the equations at a bifurcation of equilibria to their normal form. It gives the
 * coefficients, and predictors for the branches that leave the point.
 */
package org.lagfold.api.normalform;
