package org.lagfold.testkit;

import java.util.concurrent.CancellationException;

/** Runs work that interrupts its own thread. */
final class Interrupts {
    private Interrupts() {}

    /** The work may return or throw a {@link CancellationException}; the thread is as before afterwards. */
    static void survive(Runnable work) {
        try {
            work.run();
        } catch (CancellationException expected) {
            // This is one of the two ways to stop.
        } finally {
            Thread.interrupted();
        }
    }
}
