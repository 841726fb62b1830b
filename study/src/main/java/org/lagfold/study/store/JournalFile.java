package org.lagfold.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.analysis.Journal;

/**
 * A step's {@link Journal} on disk, an entry a line. Only the version of lagfold that wrote it takes it up, and only as
 * far as its first bad line. Trouble with the disk is an {@link UncheckedIOException}.
 */
public final class JournalFile implements Closeable {
    private static final String KIND = "journal";

    /** Entries stay on disk until they are asked for, as there may be a million. */
    private record Span(long offset, int length) {}

    /** What the good lines of a file hold. */
    private static final class Index {
        final Map<String, Span> entries = new HashMap<>();
        final Set<String> used = new HashSet<>();
        final Seal seal = new Seal();
        boolean suits;
        long end;

        void read(Path file, Recipe recipe) throws IOException {
            if (!Files.isRegularFile(file)) {
                return;
            }
            Optional<Recipe> written = Optional.empty();
            try (RawLines lines = new RawLines(file)) {
                for (Optional<byte[]> next = lines.next(); next.isPresent(); next = lines.next()) {
                    JsonObject line = Json.read(next.get());
                    seal.check(next.get());
                    if (line.has("key")) {
                        List<String> methods = line.list("used", String.class);
                        suits = written.filter(earlier -> recipe.agreesWith(earlier, methods))
                                .isPresent();
                        if (!suits) {
                            return;
                        }
                        used.addAll(methods);
                        entries.put(line.text("key"), new Span(end, next.get().length));
                    } else {
                        written = Optional.of(Recipe.of(line));
                    }
                    end = lines.offset();
                }
            } catch (IllegalArgumentException e) {
                // What follows a bad line is computed again.
            }
        }
    }

    private final ResultFolder folder;
    private final String name;
    private final Recipe recipe;
    private final PointCodec codec;
    private final Index index;
    private @Nullable GrowingFile out;

    JournalFile(ResultFolder folder, String step, Recipe recipe, PointCodec codec) throws IOException {
        this.folder = folder;
        name = step + ResultFolder.JOURNAL;
        this.recipe = recipe;
        this.codec = codec;
        index = new Index();
        if (folder.owns(name)) {
            index.read(folder.resolve(name), recipe);
        }
    }

    /** Whether the file has entries, all of which this recipe would give again. */
    static boolean suits(Path file, Recipe recipe) throws IOException {
        Index index = new Index();
        index.read(file, recipe);
        return index.suits;
    }

    /** The keys of the methods that were asked for while the entries were computed. */
    public synchronized Set<String> used() {
        return Set.copyOf(index.used);
    }

    public Optional<Journal.Entry> recall(String key) {
        Span span = index.entries.get(key);
        if (span == null) {
            return Optional.empty();
        }
        byte[] bytes = new byte[span.length()];
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "r")) {
            file.seek(span.offset());
            file.readFully(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonObject line = Json.read(bytes);
        return Optional.of(new Journal.Entry(
                ValueCodec.decodeInOrder(line),
                line.list("points", JsonObject.class).stream()
                        .map(codec::decode)
                        .toList(),
                line.has("motion") ? Optional.of(SourceCodec.motion(line.object("motion"))) : Optional.empty()));
    }

    /** Takes the keys of all methods that the step has asked for so far. */
    public synchronized void keep(String key, Journal.Entry entry, Set<String> used) {
        JsonObject line = ValueCodec.encodeInOrder(entry.fields(), new JsonObject().put("key", key))
                .put("used", used.stream().filter(index.used::add).sorted().toList())
                .put("points", entry.points().stream().map(codec::encode).toList());
        entry.motion().ifPresent(motion -> line.put("motion", SourceCodec.encode(motion)));
        try {
            // Each run heads its entries with its own recipe, which may differ in methods that no earlier one used.
            if (out == null) {
                out = new GrowingFile(folder.reserve(name), index.end);
                out.write(index.seal.close(recipe.addTo(Format.header(KIND))));
            }
            out.write(index.seal.close(line));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
