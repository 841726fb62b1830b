package org.lagfold.study.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Digests jars and folders of classes, each once: the SHA-256 of the names and CRC-32 checksums of their files. A jar
 * lists those itself, so nothing is unpacked, and a jar that is only built again keeps its digest. This tells of a
 * change, but would not expose a forgery.
 */
public final class Digests {
    private final Map<Path, String> known = new HashMap<>();

    public static String sha256(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** One digest of them all, whatever their names and order; absent if one cannot be read. */
    Optional<String> of(Collection<Path> places) {
        SortedSet<String> digests = new TreeSet<>();
        try {
            for (Path place : places) {
                if (!known.containsKey(place)) {
                    known.put(place, sha256(checksums(place).toString()));
                }
                digests.add(known.get(place));
            }
        } catch (IOException e) {
            return Optional.empty();
        }
        return Optional.of(sha256(digests.toString()));
    }

    private static SortedMap<String, Long> checksums(Path place) throws IOException {
        SortedMap<String, Long> checksums = new TreeMap<>();
        if (Files.isDirectory(place)) {
            addPackage(place, "", checksums);
            return checksums;
        }
        try (ZipFile jar = new ZipFile(place.toFile())) {
            jar.stream().forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        } catch (ZipException e) {
            // Java also runs a single source file.
            checksums.put("", checksum(place));
        }
        return checksums;
    }

    /**
     * A folder on the class path may be a working folder too, with the very results in it. So only classes count, and
     * the files beside those of a named package.
     */
    private static void addPackage(Path folder, String prefix, Map<String, Long> checksums) throws IOException {
        List<Path> files;
        try (Stream<Path> listed = Files.list(folder)) {
            files = listed.toList();
        }
        boolean hasResources = !prefix.isEmpty() && files.stream().anyMatch(Digests::isClass);
        for (Path file : files) {
            String name = String.valueOf(file.getFileName());
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                if (name.chars().allMatch(Character::isJavaIdentifierPart) && Files.isReadable(file)) {
                    addPackage(file, prefix + name + "/", checksums);
                }
            } else if ((hasResources || isClass(file)) && Files.isRegularFile(file)) {
                checksums.put(prefix + name, checksum(file));
            }
        }
    }

    private static boolean isClass(Path file) {
        return file.toString().endsWith(".class");
    }

    private static long checksum(Path file) throws IOException {
        CRC32 crc = new CRC32();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), crc)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return crc.getValue();
    }
}
