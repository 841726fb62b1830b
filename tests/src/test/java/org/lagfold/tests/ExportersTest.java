package org.lagfold.tests;

import static org.lagfold.fixtures.Suites.assertCaught;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Isolated;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.Mutants;
import org.lagfold.fixtures.Suites;

/** The built-in exporters pass their contract, and wrong ones fail it. */
@Isolated("The contract changes the default locale.")
class ExportersTest {
    @TestFactory
    Stream<DynamicNode> builtIn() {
        return Suites.EXPORTERS.tests();
    }

    private static Exporter writing(String name, Function<StudyResult, String> text) {
        return Mutants.of(Exporter.class, "vtk").replacing("export", (arguments, call) -> {
            Exporter.Request request = (Exporter.Request) arguments[0];
            byte[] bytes = text.apply(request.result()).getBytes(StandardCharsets.UTF_8);
            try {
                request.folder().write(name, out -> out.write(bytes));
            } catch (IOException e) {
                return e;
            }
            return null;
        });
    }

    @Test
    void wrongOnes() {
        String content = "writesWhatTheResultsHold";
        assertCaught(Suites.EXPORTERS, content, writing("title.txt", StudyResult::title));
        assertCaught(Suites.EXPORTERS, content, writing("../all.txt", StudyResult::toString));
        assertCaught(
                Suites.EXPORTERS,
                "takesARunInWhichNothingWasFound",
                writing(
                        "first.txt",
                        result -> result.steps().get(0).points().get(0).toString()));
        assertCaught(
                Suites.EXPORTERS,
                "writesTheSameBytesEachTimeAndInAnyLocale",
                writing(
                        "time.txt",
                        result -> "%.2f".formatted(result.steps().get(0).seconds())));
        assertCaught(Suites.EXPORTERS, "passesOnAFailureToWrite", writing("all.txt", StudyResult::toString));
    }
}
