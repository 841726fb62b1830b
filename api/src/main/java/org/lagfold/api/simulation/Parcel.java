package org.lagfold.api.simulation;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.lagfold.api.ComputationException;

/**
 * The rows of a sweep, packed for another process: the study with all changes to it, and the solution that the step
 * starts from. The host makes it. A {@link SweepExecutor} sends it by Java serialization to any process that has the
 * same version of lagfold, and the plugins that the study names.
 */
@FunctionalInterface
public interface Parcel extends Serializable {
    /**
     * Gives a job that equals {@link SweepExecutor.Request#job}. It compiles the equations, so call it once in each
     * process. Plugins are found through the thread's context class loader. No earlier step is computed again.
     *
     * @throws ComputationException if this process lacks a plugin, or cannot run the study for another reason
     */
    IntFunction<SweepExecutor.Row> open();
}
