package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StudyResult;

/** Checks that an {@link Exporter} takes results of every shape, and writes files that depend on them alone. */
@Isolated("It changes the default locale.")
public abstract class ExporterContract extends PluginContract<Exporter> {
    /** Takes the provider to check. */
    protected ExporterContract(Exporter provider) {
        super(Exporter.class, provider);
    }

    private Exporter.Request request(StudyResult result, Exporter.Folder folder) {
        return new Exporter.Request(result, folder, List.of(), Optional.empty());
    }

    /** Each file's bytes, one to a character. */
    private Map<String, String> export(StudyResult result) {
        Map<String, String> files = new TreeMap<>();
        assertDoesNotThrow(() -> provider.export(request(result, (name, content) -> {
            assertTrue(name.matches("[^./\\\\][^/\\\\]*"), "'" + name + "' is no plain file name");
            assertFalse(
                    name.equals("summary.json")
                            || result.steps().stream().anyMatch(step -> name.equals(step.name() + ".csv")),
                    name + " is the host's file");
            assertFalse(files.containsKey(name), name + " is written twice");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            content.writeTo(bytes);
            files.put(name, bytes.toString(StandardCharsets.ISO_8859_1));
        })));
        return files;
    }

    @Test
    void writesWhatTheResultsHold() {
        assertFalse(
                export(Results.full(1.25)).equals(export(Results.full(2.75))), "other solutions give the same files");
    }

    @Test
    void takesARunInWhichNothingWasFound() {
        export(Results.of(Results.failed()));
        export(Results.of());
    }

    @Test
    void writesTheSameBytesEachTimeAndInAnyLocale() {
        Map<String, String> first = export(Results.full(1.25));
        Locale usual = Locale.getDefault();
        try {
            for (String language : List.of("en-US", "de-DE", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                assertTrue(
                        first.equals(export(Results.full(1.25))), "the files differ in a second run, in " + language);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void passesOnAFailureToWrite() {
        assertThrows(
                IOException.class,
                () -> provider.export(request(Results.full(1.25), (name, content) -> {
                    throw new IOException("the disk is full");
                })));
    }
}
