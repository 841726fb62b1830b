package org.lagfold.study.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lagfold.api.report.StudyResult;

/**
 * The file that marks a folder as lagfold's.
 *
 * @param heading the study without its steps
 * @param steps the name and the {@code find} of each step
 * @param files every file that lagfold may have written here; each is listed before it is made
 * @param exports those of the files that were asked for after the run, and that no run makes by itself
 */
record Manifest(StudyResult heading, Map<String, String> steps, List<String> files, List<String> exports) {
    static final String NAME = "lagfold.json";

    private static final String KIND = "results";
    private static final Pattern PLAIN_NAME = Pattern.compile("[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*");

    /** The names of the standard exports, for a manifest that does not list its exports. */
    private static final Pattern EXPORT = Pattern.compile(".*\\.mat|.*\\..*-\\d+\\.csv");

    Manifest {
        Stream.concat(files.stream(), steps.keySet().stream()).forEach(Manifest::checkPlain);
    }

    static void checkPlain(String name) {
        if (!PLAIN_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a plain file name");
        }
    }

    static Manifest read(Path folder) throws IOException {
        Path file = folder.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            throw new IOException(folder + " is not a result of lagfold: it has no " + NAME);
        }
        try {
            // Latin-1 passes the bytes through.
            String line = Files.readString(file, StandardCharsets.ISO_8859_1).stripTrailing();
            JsonObject json = Format.readHeader(line.getBytes(StandardCharsets.ISO_8859_1), KIND, new Seal(), file);
            StudyResult heading = new StudyResult(
                    json.text("title"),
                    json.text("equations"),
                    json.values("parameters"),
                    json.list("overrides", String.class),
                    List.of());
            List<String> files = json.list("files", String.class);
            List<String> exports = json.has("exports")
                    ? json.list("exports", String.class)
                    : files.stream().filter(EXPORT.asMatchPredicate()).toList();
            return new Manifest(heading, json.texts("steps"), files, exports);
        } catch (IllegalArgumentException e) {
            throw Format.damaged(file.toString(), e);
        }
    }

    Manifest with(String file) {
        return new Manifest(
                heading, steps, Stream.concat(files.stream(), Stream.of(file)).toList(), exports);
    }

    Manifest withExport(String file) {
        return new Manifest(
                heading,
                steps,
                with(file).files,
                Stream.concat(exports.stream(), Stream.of(file)).toList());
    }

    Manifest without(String file) {
        return new Manifest(
                heading,
                steps,
                files.stream().filter(name -> !name.equals(file)).toList(),
                exports);
    }

    byte[] bytes() throws IOException {
        JsonObject finds = new JsonObject();
        steps.forEach(finds::put);

        return new Seal()
                .close(Format.header(KIND)
                        .put("title", heading.title())
                        .put("equations", heading.equations())
                        .put("parameters", JsonObject.of(heading.parameters()))
                        .put("overrides", heading.overrides())
                        .put("steps", finds)
                        .put("files", files)
                        .put("exports", exports));
    }
}
