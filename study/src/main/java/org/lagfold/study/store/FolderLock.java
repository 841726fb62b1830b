package org.lagfold.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * The sole right to write to a folder. It is the operating system's lock on an empty file, and so ends with its process
 * however that ends. The file stays: were it removed, one process could lock the old file and another a new one.
 */
public final class FolderLock implements Closeable {
    static final String NAME = ".lagfold.lock";

    /** POSIX ends a process's lock when any of its handles on the file is closed, so a second must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    /** Another holds the lock. */
    public static final class InUse extends IOException {
        private static final long serialVersionUID = 1L;

        InUse() {
            super("another lagfold is writing to it; wait until that has ended");
        }
    }

    private final Path folder;
    private final FileChannel channel;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    static FolderLock take(Path path) throws IOException {
        Path folder = path.toRealPath();
        if (!HELD.add(folder)) {
            throw new InUse();
        }
        try {
            FileChannel channel = FileChannel.open(
                    folder.resolve(NAME),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
            if (!lock(channel, path)) {
                channel.close();
                throw new InUse();
            }
            return new FolderLock(folder, channel);
        } catch (IOException e) {
            HELD.remove(folder);
            throw e;
        }
    }

    private static boolean lock(FileChannel channel, Path path) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Some file systems of clusters have no locks, and must still be of use.
            LoggerFactory.getLogger(FolderLock.class)
                    .warn("{} cannot be locked ({}); see to it that no other run writes there", path, e.getMessage());
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(folder);
        }
    }
}
