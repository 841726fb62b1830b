/**
 * Curves of bifurcations of periodic orbits, and resonance tongues. The systems are minimally extended (Govaerts, 2000):
 * beside the orbit's equations, the number g vanishes that solves
 *
 * <pre>{@code L v + b g = 0,    <c, v> = 1}</pre>
 *
 * where L is the linear operator that is singular at the bifurcation, and b and c are near its null vectors. So the
 * eigenfunction v is no unknown. Tongues start by the method of Schilder and Peckham (2007).
 */
package org.lagfold.systems.orbitcurves;
