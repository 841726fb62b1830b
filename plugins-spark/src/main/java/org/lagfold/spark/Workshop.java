package org.lagfold.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.ComputationException;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor.Row;
import scala.Function1;
import scala.collection.Iterator;

/** The workers' side. Spark keeps one copy of a broadcast in each process, so the equations are compiled once there. */
final class Workshop implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] parcel;
    private transient @Nullable IntFunction<Row> job;

    Workshop(Parcel parcel) {
        this.parcel = Wire.write(parcel);
    }

    private synchronized IntFunction<Row> job() {
        if (job == null) {
            try {
                job = Wire.read(parcel, Parcel.class).open();
            } catch (ComputationException e) {
                throw new ComputationException(
                        e.reason(),
                        "on a Spark worker, " + e.getMessage() + ". Send a plugin's jars with spark-submit --jars,"
                                + " or with LAGFOLD_OPTS=-Dspark.jars=FILE,FILE.");
            }
        }
        return job;
    }

    /** Gives the {@link Batch} of some row numbers. */
    record Task(Broadcast<Workshop> workshop) implements Function1<Iterator<Object>, byte[]>, Serializable {
        @Override
        public byte[] apply(Iterator<Object> numbers) {
            List<Row> rows = new ArrayList<>();
            try {
                IntFunction<Row> job = workshop.value().job();
                while (numbers.hasNext()) {
                    rows.add(job.apply(((Long) numbers.next()).intValue()));
                }
                return Wire.write(new Batch(rows, null));
            } catch (ComputationException e) {
                return Wire.write(new Batch(rows, e));
            }
        }
    }
}
