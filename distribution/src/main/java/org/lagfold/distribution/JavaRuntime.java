package org.lagfold.distribution;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/**
 * An image of the running JDK. It holds none of lagfold, since jlink refuses the libraries that are automatic modules.
 */
final class JavaRuntime {
    /** More than lagfold needs, since a plugin may rely on all of Java SE; Spark also needs the last three. */
    private static final String MODULES = "java.se,jdk.zipfs,jdk.unsupported,jdk.management,jdk.security.auth";

    private JavaRuntime() {}

    static void addTo(Archive archive) throws IOException, Refusal {
        ToolProvider jlink = ToolProvider.findFirst("jlink")
                .orElseThrow(() -> new Refusal("--runtime needs jlink; point JAVA_HOME at a whole JDK"));
        Path image = archive.scratch().resolve("runtime");
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        int status = jlink.run(
                out,
                out,
                "--add-modules=" + MODULES,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--output=" + image);
        if (status != 0) {
            throw new Refusal(
                    "jlink failed (" + said.toString().strip() + "); point JAVA_HOME at a JDK with its jmods");
        }
        archive.addTree(image, "runtime");
    }
}
