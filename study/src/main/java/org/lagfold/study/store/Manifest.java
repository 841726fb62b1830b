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
 */
record Manifest(StudyResult heading, Map<String, String> steps, List<String> files) {
    static final String NAME = "lagfold.json";

    private static final String KIND = "results";
    private static final Pattern PLAIN_NAME = Pattern.compile("[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*");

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
            return new Manifest(heading, json.texts("steps"), json.list("files", String.class));
        } catch (IllegalArgumentException e) {
            throw Format.damaged(file.toString(), e);
        }
    }

    Manifest with(String file) {
        return new Manifest(
                heading, steps, Stream.concat(files.stream(), Stream.of(file)).toList());
    }

    Manifest without(String file) {
        return new Manifest(
                heading,
                steps,
                files.stream().filter(name -> !name.equals(file)).toList());
    }

    JsonObject json() {
        JsonObject finds = new JsonObject();
        steps.forEach(finds::put);

        return Format.header(KIND)
                .put("title", heading.title())
                .put("equations", heading.equations())
                .put("parameters", JsonObject.of(heading.parameters()))
                .put("overrides", heading.overrides())
                .put("steps", finds)
                .put("files", files);
    }
}
