package org.lagfold.study.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written from front to back, without a buffer. What an interrupted run left in it stays for as long as
 * the new bytes are the same, so a resumed run that is killed in turn leaves no less than it found.
 *
 * <p>It is no channel, since interrupting a thread would close that.
 */
final class GrowingFile extends OutputStream {
    private final Path path;
    private final RandomAccessFile file;
    private long position;
    private long length;

    /** A write that failed may have left half a line, after which nothing may follow. */
    private @Nullable IOException failure;

    /** Goes on after so many of the bytes that are there. */
    GrowingFile(Path path, long from) throws IOException {
        if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.createFile(path);
        }
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
        file.seek(from);
        position = from;
        length = file.length();
    }

    /** Whether the earlier run came further. */
    boolean isBehind() {
        return position < length;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (failure != null) {
            throw new IOException(failure.getMessage(), failure);
        }
        try {
            int same = isBehind() ? passOver(bytes, offset, count) : 0;
            file.write(bytes, offset + same, count - same);
            position += count;
        } catch (IOException e) {
            failure = new IOException(path.getFileName() + ": " + e.getMessage(), e);
            throw failure;
        }
    }

    /** How many of the bytes are there already. If others are in their place, the file is cut off before those. */
    private int passOver(byte[] bytes, int offset, int count) throws IOException {
        byte[] old = new byte[(int) Math.min(count, length - position)];
        file.readFully(old);
        if (Arrays.equals(old, 0, old.length, bytes, offset, offset + old.length)) {
            return old.length;
        }
        file.setLength(position);
        length = position;
        return 0;
    }

    /** Makes what was written the whole file, and waits until the disk has it. */
    void end() throws IOException {
        if (isBehind()) {
            file.setLength(position);
            length = position;
        }
        file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
