package org.lagfold.study.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Moves and deletes files in spite of a brief refusal. Windows, also as a file server, refuses both while a virus
 * scanner, an indexer or a reader has the file open.
 */
final class Patience {
    /** The pauses double from one millisecond up to this, and so add up to two seconds. */
    private static final long LONGEST_PAUSE_MILLIS = 1024;

    /** Something that can be tried again. */
    interface Attempt {
        void run() throws IOException;
    }

    private Patience() {}

    /** Moves a file at one stroke, in place of any that is there. */
    static void move(Path from, Path to) throws IOException {
        retry(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    static void delete(Path file) throws IOException {
        retry(() -> Files.deleteIfExists(file));
    }

    static void retry(Attempt attempt) throws IOException {
        for (long pause = 1; ; pause *= 2) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException e) {
                if (!mayPass(e) || pause > LONGEST_PAUSE_MILLIS || !slept(pause)) {
                    throw e;
                }
            }
        }
    }

    /** Java has no subclass for a file that is in use, and the other subclasses name causes that last. */
    private static boolean mayPass(FileSystemException refusal) {
        return refusal instanceof AccessDeniedException || refusal.getClass() == FileSystemException.class;
    }

    private static boolean slept(long millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
