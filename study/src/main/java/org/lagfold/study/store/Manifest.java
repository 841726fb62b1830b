package org.lagfold.study.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
 * @param fingerprints for each step that has one, a digest of all that decides its result
 * @param files every file that lagfold may have written here; each is listed before it is made
 */
record Manifest(StudyResult heading, Map<String, String> steps, Map<String, String> fingerprints, List<String> files) {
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
            JsonObject json = Json.read(Files.readAllBytes(file));
            Format.check(json, KIND, file);
            StudyResult heading = new StudyResult(
                    json.text("title"),
                    json.text("equations"),
                    json.values("parameters"),
                    json.list("overrides", String.class),
                    List.of());
            return new Manifest(
                    heading,
                    texts(json.object("steps")),
                    json.has("fingerprints") ? texts(json.object("fingerprints")) : Map.of(),
                    json.list("files", String.class));
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw Format.damaged(file.toString(), e);
        }
    }

    private static Map<String, String> texts(JsonObject json) {
        Map<String, String> texts = new LinkedHashMap<>();
        json.fields().keySet().forEach(name -> texts.put(name, json.text(name)));
        return texts;
    }

    Manifest with(String file) {
        return new Manifest(
                heading,
                steps,
                fingerprints,
                Stream.concat(files.stream(), Stream.of(file)).toList());
    }

    JsonObject json() {
        JsonObject finds = new JsonObject();
        steps.forEach(finds::put);
        JsonObject digests = new JsonObject();
        fingerprints.forEach(digests::put);
        return Format.header(KIND)
                .put("title", heading.title())
                .put("equations", heading.equations())
                .put("parameters", JsonObject.of(heading.parameters()))
                .put("overrides", heading.overrides())
                .put("steps", finds)
                .put("fingerprints", digests)
                .put("files", files);
    }
}
