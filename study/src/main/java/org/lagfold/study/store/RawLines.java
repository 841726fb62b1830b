package org.lagfold.study.store;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The whole lines of a file, as bytes. A last one that lacks its line feed was torn, and is passed over. */
final class RawLines implements Closeable {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int next;
    private int filled;
    private long offset;
    private long number;

    RawLines(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is damaged (it is not a file)");
        }
        in = Files.newInputStream(file);
    }

    /** Without its ending, to which a transfer through Windows may have added a carriage return. */
    Optional<byte[]> next() throws IOException {
        number++;
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (next < filled || fill()) {
            int first = next;
            while (next < filled && buffer[next] != '\n') {
                next++;
            }
            line.write(buffer, first, next - first);
            if (next < filled) {
                next++;
                offset += line.size() + 1;
                byte[] bytes = line.toByteArray();
                int last = bytes.length - 1;
                return Optional.of(last >= 0 && bytes[last] == '\r' ? Arrays.copyOf(bytes, last) : bytes);
            }
        }
        return Optional.empty();
    }

    private boolean fill() throws IOException {
        next = 0;
        filled = in.read(buffer);
        return filled > 0;
    }

    /** That of the line last asked for, from 1. */
    long number() {
        return number;
    }

    /** Where the next line begins. */
    long offset() {
        return offset;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
