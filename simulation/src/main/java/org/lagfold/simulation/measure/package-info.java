/**
 * Measures a motion while it is computed, from the dense output of each step: extrema and means, the crossings of a
 * section, the least period, and the power spectrum by averaging over windows (Welch, 1967).
 */
package org.lagfold.simulation.measure;
