/**
 * Homoclinic and heteroclinic orbits, as solutions on a finite segment with projection boundary conditions (Beyn, 1990;
 * Samaey, Engelborghs and Roose, 2002). Before the segment the orbit is
 *
 * <pre>{@code x(t) = saddle + X exp(S t) a}</pre>
 *
 * in the linear unstable subspace, and its last history has no part in the target's. Where that does not apply, a periodic
 * orbit of fixed long period stands in.
 */
package org.lagfold.systems.connections;
