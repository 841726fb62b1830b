package org.lagfold.study.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Puts the beginning of a new result in place of an old one, wholly or not at all.
 *
 * <p>The new files are staged in one subfolder, and the old ones are moved aside into another. Then a single move, that
 * of the new manifest, commits the change. So a staged manifest means that the old result still holds, wherever its
 * files are, and {@link #settle} can tell after a kill whether to go back or on. Nothing old is deleted before the
 * commit.
 */
final class Replacement {
    static final String STAGED = ".lagfold.new";
    static final String ASIDE = ".lagfold.old";

    /** Moves a file at one stroke. */
    interface Mover {
        void move(Path from, Path to) throws IOException;
    }

    private final Path folder;
    private final Path staged;
    private final Path aside;
    private final Mover mover;

    Replacement(Path folder) {
        this(folder, Patience::move);
    }

    Replacement(Path folder, Mover mover) {
        this.folder = folder;
        staged = folder.resolve(STAGED);
        aside = folder.resolve(ASIDE);
        this.mover = mover;
    }

    /** Where a reader finds a file of the result that the folder's manifest describes. */
    Path locate(String name) {
        return isPending() && Files.exists(aside.resolve(name)) ? aside.resolve(name) : folder.resolve(name);
    }

    private boolean isPending() {
        return Files.isDirectory(staged, NOFOLLOW_LINKS) && Files.exists(staged.resolve(Manifest.NAME));
    }

    /**
     * Commits the change, which {@link #settle} must then finish. If this fails, the old result still holds.
     *
     * @param stale the names of the old files that go
     * @param fresh the first files of the new result beside its manifest, by name
     */
    void commit(List<String> stale, byte[] manifest, Map<String, byte[]> fresh) throws IOException {
        remove(aside);
        try {
            Files.createDirectory(staged);
            Files.write(staged.resolve(Manifest.NAME), manifest, CREATE_NEW, WRITE, DSYNC);
            for (Map.Entry<String, byte[]> file : fresh.entrySet()) {
                Files.write(staged.resolve(file.getKey()), file.getValue(), CREATE_NEW, WRITE);
            }
            Files.createDirectory(aside);
            // A reader must never find a step's points without its tables.
            for (String name : stale.stream()
                    .sorted(Comparator.comparing(name -> !name.endsWith(ResultFolder.POINTS)))
                    .toList()) {
                moveAside(name);
            }
            mover.move(staged.resolve(Manifest.NAME), folder.resolve(Manifest.NAME));
        } catch (IOException e) {
            try {
                settle();
            } catch (IOException further) {
                e.addSuppressed(further);
            }
            throw e;
        }
    }

    private void moveAside(String name) throws IOException {
        if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
            try {
                mover.move(folder.resolve(name), aside.resolve(name));
            } catch (IOException e) {
                throw new IOException(
                        "its file " + name + " cannot be replaced (" + FileProblems.explain(e)
                                + "), so the earlier results stay; close any program that has it open",
                        e);
            }
        }
    }

    /** Undoes a change that was not committed, and finishes one that was. The folder must be locked. */
    void settle() throws IOException {
        if (isPending()) {
            moveIntoFolder(aside);
            remove(aside);
            remove(staged);
            return;
        }
        moveIntoFolder(staged);
        remove(staged);
        try {
            remove(aside);
        } catch (IOException e) {
            LoggerFactory.getLogger(Replacement.class)
                    .warn("{} holds replaced results, and cannot be removed: {}", aside, FileProblems.explain(e));
        }
    }

    private void moveIntoFolder(Path subfolder) throws IOException {
        for (Path file : content(subfolder)) {
            Path home = folder.resolve(subfolder.relativize(file));
            if (Files.exists(home, NOFOLLOW_LINKS)) {
                throw new IOException("a run that was stopped left " + file + ", and another file has taken its place;"
                        + " remove one of the two");
            }
            mover.move(file, home);
        }
    }

    private static void remove(Path subfolder) throws IOException {
        for (Path file : content(subfolder)) {
            Patience.delete(file);
        }
        if (Files.exists(subfolder, NOFOLLOW_LINKS)) {
            Patience.delete(subfolder);
        }
    }

    /** Points come after their tables, and the manifest comes last, since it marks the change as pending. */
    private static List<Path> content(Path subfolder) throws IOException {
        if (!Files.isDirectory(subfolder, NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(subfolder)) {
            return files.sorted(Comparator.comparing((Path file) -> file.endsWith(Manifest.NAME))
                            .thenComparing(file -> file.toString().endsWith(ResultFolder.POINTS)))
                    .toList();
        }
    }
}
