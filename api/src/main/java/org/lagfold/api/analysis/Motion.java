package org.lagfold.api.analysis;

import java.util.OptionalDouble;
import org.lagfold.api.NamedValues;

/**
 * How a simulation ended.
 *
 * @param last its last stretch, which is longer than the delays and the period unless the simulation was shorter
 * @param period the least one, if the motion is periodic
 */
public record Motion(NamedValues parameters, Trajectory last, OptionalDouble period) {}
