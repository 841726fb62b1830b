/**
 * The service that represents a function on [0, 1] by its values at finitely many nodes. A mesh gives collocation
 * points, the rows that interpolate and differentiate, and an error estimate. It knows nothing of the equations, so
 * each boundary-value problem is written once for all meshes.
 */
package org.lagfold.api.mesh;
