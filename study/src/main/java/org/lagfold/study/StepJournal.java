package org.lagfold.study;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lagfold.api.analysis.Journal;
import org.lagfold.study.store.JournalFile;

/**
 * The journal as a step's provider sees it.
 *
 * @param used the keys of the methods that the step has asked for so far
 * @param trouble is told of an exception that is the host's own, before it passes through the provider
 */
record StepJournal(JournalFile file, Supplier<Set<String>> used, BooleanSupplier cancelled, Consumer<Throwable> trouble)
        implements Journal {
    @Override
    public Optional<Entry> recall(String key) {
        try {
            return file.recall(key);
        } catch (UncheckedIOException e) {
            trouble.accept(e);
            throw e;
        }
    }

    @Override
    public void keep(String key, Entry entry) {
        try {
            // A method may stop for an interrupt by just returning, and half of a piece would pass for a whole one.
            if (!cancelled.getAsBoolean()) {
                file.keep(key, entry, used.get());
            }
        } catch (UncheckedIOException e) {
            trouble.accept(e);
            throw e;
        }
    }
}
