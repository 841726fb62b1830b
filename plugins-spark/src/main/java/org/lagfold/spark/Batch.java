package org.lagfold.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.ComputationException;
import org.lagfold.api.simulation.SweepExecutor.Row;

/**
 * The result of one task.
 *
 * @param failure what ended it early. It travels as a result, since Spark would try again in vain and bury the message.
 */
record Batch(List<Row> rows, @Nullable ComputationException failure) implements Serializable {
    void deliver(Consumer<Row> finished) {
        rows.forEach(finished);
        if (failure != null) {
            throw failure;
        }
    }
}
