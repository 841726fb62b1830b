package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;

/** Builds jars from source text with the JDK's own tools, as the author of a plugin would. */
final class Jars {
    private Jars() {}

    /**
     * Compiles the Java files among the contents against some jars, and packs them with the other files.
     *
     * @param packing further options of the jar tool
     */
    static Path build(Path jar, Path scratch, Map<String, String> contents, List<Path> against, String... packing)
            throws IOException {
        Path sources = Files.createTempDirectory(scratch, "sources");
        Path classes = Files.createTempDirectory(scratch, "classes");
        List<String> javac = new ArrayList<>(List.of(
                "--release=17",
                "-proc:none",
                "-d",
                classes.toString(),
                contents.containsKey("module-info.java") ? "--module-path" : "--class-path",
                Command.path(against)));
        for (Map.Entry<String, String> content : contents.entrySet()) {
            boolean source = content.getKey().endsWith(".java");
            Path file = (source ? sources : classes).resolve(content.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, content.getValue());
            if (source) {
                javac.add(file.toString());
            }
        }
        run("javac", javac);
        Files.createDirectories(jar.getParent());
        List<String> pack = new ArrayList<>(List.of("--create", "--file", jar.toString()));
        pack.addAll(List.of(packing));
        pack.addAll(List.of("-C", classes.toString(), "."));
        run("jar", pack);
        return jar;
    }

    static void run(String tool, List<String> arguments) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertEquals(0, status, said::toString);
    }
}
