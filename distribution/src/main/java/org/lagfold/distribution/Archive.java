package org.lagfold.distribution;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A zip file that holds one folder, with Unix permissions. It gets its name only once it is whole. */
final class Archive implements Closeable {
    private static final String PROGRAM = "rwxr-xr-x";
    private static final String DATA = "rw-r--r--";
    private static final String DRAFT = "draft.zip";

    private final Path file;
    private final Path scratch;
    private final FileSystem zip;
    private final String top;

    private Archive(Path file, Path scratch, FileSystem zip, String top) {
        this.file = file;
        this.scratch = scratch;
        this.zip = zip;
        this.top = top;
    }

    static Archive begin(Path file, String top) throws IOException, Refusal {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new Refusal(folder + " is not a folder that can be written; choose another place for the archive");
        }
        Path scratch = Files.createTempDirectory(folder, ".assemble");
        FileSystem zip = FileSystems.newFileSystem(
                scratch.resolve(DRAFT), Map.of("create", true, "enablePosixFileAttributes", true));
        return new Archive(file, scratch, zip, top);
    }

    /** A folder for work in progress, which is removed at the end. */
    Path scratch() {
        return scratch;
    }

    void add(Path source, String name) throws IOException {
        add(source, name, DATA);
    }

    void addProgram(Path source, String name) throws IOException {
        add(source, name, PROGRAM);
    }

    /** Adds all that is under a folder. Links become files, and programs stay programs. */
    void addTree(Path folder, String name) throws IOException {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path source : tree.filter(Files::isRegularFile).sorted().toList()) {
                add(source, name + "/" + folder.relativize(source), Files.isExecutable(source) ? PROGRAM : DATA);
            }
        }
    }

    private void add(Path source, String name, String permissions) throws IOException {
        Path entry = zip.getPath(top, name);
        Files.createDirectories(entry.getParent());
        Files.copy(source, entry);
        Files.setPosixFilePermissions(entry, PosixFilePermissions.fromString(permissions));
    }

    void finish() throws IOException {
        zip.close();
        Files.move(scratch.resolve(DRAFT), file, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() throws IOException {
        zip.close();
        try (Stream<Path> tree = Files.walk(scratch)) {
            for (Path left : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(left);
            }
        }
    }
}
