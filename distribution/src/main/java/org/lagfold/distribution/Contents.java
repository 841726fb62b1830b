package org.lagfold.distribution;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** Which file of the checkout goes where in a distribution. */
record Contents(Path checkout, Selection selection) {
    void addTo(Archive archive) throws IOException, Refusal {
        archive.addProgram(checkout.resolve("lagfold"), "lagfold");
        archive.add(checkout.resolve("distribution/lagfold.cmd"), "lagfold.cmd");
        archive.add(checkout.resolve("cli/src/main/launcher/java.options"), "lib/java.options");
        archive.add(checkout.resolve("LICENSE"), "LICENSE");
        archive.add(checkout.resolve("README.md"), "README.md");
        archive.addTree(checkout.resolve("docs"), "docs");
        addMatching(checkout.resolve("examples"), "*.{toml,m}", archive, "examples");
        archive.add(checkout.resolve("distribution/plugins.txt"), "plugins/README.txt");
        for (Path jar : selection.jars()) {
            archive.add(jar, "lib/" + jar.getFileName());
            if (!Selection.artifact(jar).startsWith(Selection.OWN)) {
                addNotices(jar, archive);
            }
        }
        if (selection.plugins().contains("plugins-coco-bridge")) {
            archive.addTree(checkout.resolve("plugins-coco-bridge/matlab"), "matlab");
        }
        if (selection.plugins().contains(Selection.SPARK)) {
            // Spark itself stays out: the driver needs the very version that the user's cluster runs.
            Path jar = checkout.resolve("plugins-spark/target/plugin/lagfold-plugins-spark.jar");
            if (!Files.exists(jar)) {
                throw new Refusal(Selection.SPARK + " has not been built; run mvn -Pspark package");
            }
            archive.add(jar, "plugins/spark/" + jar.getFileName());
        }
    }

    /** Our notice of a library, and those that its jar holds. */
    private void addNotices(Path jar, Archive archive) throws IOException, Refusal {
        String name = Selection.artifact(jar);
        Path notice = checkout.resolve("distribution/notices/" + name + ".txt");
        if (!Files.exists(notice)) {
            throw new Refusal(jar.getFileName() + " has no notice; state its licence and source in " + notice);
        }
        archive.add(notice, "licenses/" + name + "/README.txt");
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            addMatching(inside.getPath("META-INF"), "*{LICENSE,NOTICE}*", archive, "licenses/" + name);
        }
    }

    private static void addMatching(Path folder, String glob, Archive archive, String to) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            for (Path file : files) {
                archive.add(file, to + "/" + file.getFileName());
            }
        }
    }
}
