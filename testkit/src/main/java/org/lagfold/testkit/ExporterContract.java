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
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StudyResult;

/**
 * Checks that an {@link Exporter} takes results of every shape, and writes files that depend on them alone. One that
 * evaluates orbits needs a discretization among the test's dependencies.
 */
@Isolated("It changes the default locale.")
public abstract class ExporterContract extends PluginContract<Exporter> {
    /** Takes the provider to check. */
    protected ExporterContract(Exporter provider) {
        super(Exporter.class, provider);
    }

    private static List<Discretization> installed() {
        return TestContext.installed(Discretization.class).toList();
    }

    /** Each file's bytes, one to a character. */
    private Map<String, String> export(
            StudyResult result, List<Discretization> discretizations, Optional<Exporter.Choice> point)
            throws IOException {
        Map<String, String> files = new TreeMap<>();
        Exporter.Folder folder = (name, content) -> {
            assertTrue(name.matches("[^./\\\\][^/\\\\]*"), "'" + name + "' is no plain file name");
            assertFalse(
                    name.equals("summary.json")
                            || result.steps().stream().anyMatch(step -> name.equals(step.name() + ".csv")),
                    name + " is the host's file");
            assertFalse(files.containsKey(name), name + " is written twice");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            content.writeTo(bytes);
            files.put(name, bytes.toString(StandardCharsets.ISO_8859_1));
        };
        provider.export(new Exporter.Request(result, folder, discretizations, point));
        return files;
    }

    private Map<String, String> export(StudyResult result, Optional<Exporter.Choice> point) {
        return assertDoesNotThrow(() -> export(result, installed(), point));
    }

    private Map<String, String> export(StudyResult result) {
        return export(result, Optional.empty());
    }

    @Test
    void refusesInWordsOrManagesWithoutTheDiscretization() throws IOException {
        try {
            export(Results.full(1.25), List.of(), Optional.empty());
        } catch (Exporter.Refusal e) {
            assertFalse(provider.automatic(), "it would fail a run: " + e.getMessage());
        }
    }

    @Test
    void heedsThePointIfItTakesOne() {
        if (provider.takesPoint()) {
            StudyResult result = Results.full(1.25);
            List<Map<String, String>> exports = result.step("orbits").points().stream()
                    .map(point -> export(result, Optional.of(new Exporter.Choice("orbits.chosen", point))))
                    .toList();
            assertFalse(exports.get(0).equals(exports.get(1)), "other points give the same files");
        }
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
        Exporter.Folder full = (name, content) -> {
            throw new IOException("the disk is full");
        };
        assertThrows(
                IOException.class,
                () -> provider.export(new Exporter.Request(Results.full(1.25), full, installed(), Optional.empty())));
    }
}
