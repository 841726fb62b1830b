/**
 * The services that decide linear stability. For an equilibrium, {@link org.lagfold.api.stability.Stability} finds the
 * rightmost roots z of
 *
 * <pre>{@code det(z M - sum of A_j exp(-z tau_j)) = 0}</pre>
 *
 * and for a periodic orbit {@link org.lagfold.api.stability.Floquet} finds the largest eigenvalues of the operator that
 * advances the variational equation by one period. Both answer with a {@link org.lagfold.api.stability.Spectrum}, which
 * also says how far it can be trusted.
 */
package org.lagfold.api.stability;
