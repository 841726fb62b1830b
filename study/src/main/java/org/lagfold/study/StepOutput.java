package org.lagfold.study;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.result.Value;
import org.lagfold.study.store.FindingsLog;

/**
 * Checks an analysis's results on their way to the log.
 *
 * @param who names the provider in a message
 * @param trouble is told of an exception that is the host's own, before it passes through the provider
 */
record StepOutput(FindingsLog log, String who, DoubleConsumer watcher, Journal journal, Consumer<Throwable> trouble)
        implements Output {
    @Override
    public Rows table(String name, List<String> columns, int kept) {
        if (!name.matches("[a-z][a-z0-9-]*") || log.hasTable(name) || kept < 0) {
            throw Contracts.broken(
                    who, "a table '" + name + "' whose name is taken or is not a plain word, or a negative size");
        }
        Rows rows;
        try {
            rows = log.table(name, columns, kept);
        } catch (UncheckedIOException e) {
            trouble.accept(e);
            throw e;
        }
        return (values, note) -> {
            if (values.length != columns.size()) {
                throw Contracts.broken(who, values.length + " values for the columns " + Wording.list(columns));
            }
            writing(() -> rows.add(values, note));
        };
    }

    @Override
    public void field(String name, Value value) {
        if (!log.hasRoomFor(name)) {
            throw Contracts.broken(who, "the field '" + name + "', whose name is taken");
        }
        if (value instanceof Value.Real real && Double.isNaN(real.value())) {
            throw Contracts.broken(who, "NaN as '" + name + "'");
        }
        log.field(name, value);
    }

    @Override
    public void plot(Plot plot) {
        if (!log.fits(plot)) {
            throw Contracts.broken(who, "a plot that does not fit its table '" + plot.table() + "'");
        }
        writing(() -> log.plot(plot));
    }

    @Override
    public void motion(Motion motion) {
        Contracts.checkFinite(who, "a motion", motion.last().coefficients());
        log.motion(motion);
    }

    @Override
    public void progress(double fraction) {
        writing(log::flush);
        watcher.accept(fraction);
    }

    private void writing(Runnable work) {
        try {
            work.run();
        } catch (UncheckedIOException e) {
            trouble.accept(e);
            throw e;
        }
    }
}
