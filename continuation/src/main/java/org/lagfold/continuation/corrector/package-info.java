/**
 * Solves square systems {@code G(y) = 0} by the iteration {@code y <- y - d J^-1 G(y)}, where J is the Jacobian or an
 * update of it and d a damping. Convergence is judged by the corrections, and so in no particular units (Deuflhard, 2004).
 */
package org.lagfold.continuation.corrector;
