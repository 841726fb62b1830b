/**
 * Solves sparse systems {@code A x = b}. The general method is left-looking Gaussian elimination (Gilbert and Peierls,
 * 1988) in an approximate minimum-degree order (Amestoy, Davis and Duff, 1996). A large periodic problem is split as
 * {@code A = L + E}, where L looks only back in time, and
 *
 * <pre>{@code (I + L^-1 E) x = L^-1 b}</pre>
 *
 * is solved by GMRES (Saad and Schultz, 1986). Null vectors, and test functions for a loss of rank, come from bordered
 * matrices (Govaerts, 2000).
 */
package org.lagfold.numerics.sparse;
