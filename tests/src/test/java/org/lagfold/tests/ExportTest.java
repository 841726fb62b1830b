package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Plugin;
import org.lagfold.api.report.Exporter;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Service;
import org.lagfold.study.StoredResults;
import org.lagfold.study.Study;

/** What is made of stored results. The orbits are circles of the radius sqrt(mu), with the period pi. */
class ExportTest {
    private static final String STUDY = """
            equations = \"""
            x' = μ*x - omega*y - x*(x^2 + y^2)
            y' = omega*x + μ*y - y*(x^2 + y^2)
            \"""
            [parameters]
            omega = 2
            "μ" = -0.1
            [steps.rest]
            find = "equilibria"
            vary = { "μ" = [-0.1, 0.3] }
            [steps.orbits]
            find = "periodic-orbits"
            from = "rest.hopf"
            mark = { "μ" = 0.25 }
            """;

    @TempDir
    static Path home;

    /** Writes one file on demand. */
    private record Foreign(String id, String file) implements Exporter {
        @Override
        public String description() {
            return "Writes the title.";
        }

        @Override
        public boolean automatic() {
            return false;
        }

        @Override
        public void export(Request request) throws IOException {
            request.folder()
                    .write(file, out -> out.write(request.result().title().getBytes(StandardCharsets.UTF_8)));
        }
    }

    private static Path run(String name, String discretization) throws IOException {
        Path folder = home.resolve(name);
        Study.fromToml(STUDY).use("discretization", discretization).build().run(folder, RunOptions.defaults());
        return folder;
    }

    private static void assertRefused(Class<? extends Exception> kind, String words, Executable export) {
        String message = String.valueOf(assertThrows(kind, export).getMessage());
        assertTrue(message.contains(words), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void anOrbitAsCsvFollowsItsCircle(String discretization) throws IOException {
        Path folder = run("csv-" + discretization, discretization);
        StoredResults results = StoredResults.in(folder);
        assertEquals(List.of(folder.resolve("orbits.mark-1.csv")), results.export("csv", "orbits.mark"));
        List<String> lines = Files.readAllLines(folder.resolve("orbits.mark-1.csv"));
        assertEquals("t,x,y", lines.get(0));
        List<double[]> rows = lines.stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertTrue(rows.size() > 500);
        assertEquals(Math.PI, rows.get(rows.size() - 1)[0], 1e-6);
        double phase = Math.atan2(rows.get(0)[2], rows.get(0)[1]);
        for (double[] row : rows) {
            assertEquals(0.5 * Math.cos(2 * row[0] + phase), row[1], 1e-5);
            assertEquals(0.5 * Math.sin(2 * row[0] + phase), row[2], 1e-5);
        }
        List<String> table = Files.readAllLines(folder.resolve("orbits.csv"));
        int row = IntStream.range(0, table.size())
                .filter(k -> table.get(k).startsWith("mark-1"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                lines, Files.readAllLines(results.export("csv", "orbits." + row).get(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void octaveLoadsThePoints(String discretization) throws IOException, InterruptedException {
        Path folder = run("mat-" + discretization, discretization);
        assertFalse(Files.exists(folder.resolve("orbits.mat")));
        // On the module path, as the launcher runs it.
        Command export = Command.lagfold(home, Map.of(), "export", folder.toString(), "--to", "mat");
        assertEquals(0, export.status(), export.err());
        StoredResults.in(folder).export("mat", "orbits.mark-1");
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(entry -> new File(entry, "octave-cli").canExecute()),
                "Octave is not installed, so the MAT-files are not loaded");
        Files.writeString(folder.resolve("check.m"), """
                load rest.mat
                assert(parameter_names, {'omega', 'μ'}); assert(variable_names, {'x', 'y'}); assert(branches.free, 2);
                hopf = branches.point(strcmp(branches.label, 'hopf-1'));
                assert(hopf.kind, 'stst'); assert(hopf.parameter, [2 0], 1e-7); assert(hopf.x, [0; 0], 1e-9);
                assert(branches.unstable([1 end]), [0 2]);
                load orbits.mat
                load orbits.mark-1.mat
                assert(point, branches.point(strcmp(branches.label, 'mark-1')));
                assert(point.kind, 'psol'); assert(point.period, pi, 1e-6); assert(point.mesh([1 end]), [0 1]);
                m = point.degree; gaps = reshape(diff(point.mesh), m, []);
                assert(gaps, repmat(gaps(1, :), m, 1), 1e-14);
                z = [1 1i] * point.profile; circle = @(s) 0.5 * exp(1i * (2*pi*s + angle(z(1))));
                for first = 1:m:numel(z) - 1
                  middle = polyval(polyfit(0:m, z(first:first + m), m), 0.5);
                  assert(middle, circle(mean(point.mesh(first:first + 1))), 1e-5);
                end
                disp('loaded');
                """);
        Process octave = new ProcessBuilder("octave-cli", "--no-history", "--norc", "check.m")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(octave.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, octave.waitFor(), said);
        assertTrue(said.startsWith("loaded"), said);
    }

    @Test
    void theReportIsRedrawnAsTheRunDrewIt() throws IOException {
        Path folder = run("redrawn", "collocation");
        String page = Files.readString(folder.resolve("report.html"));
        Files.delete(folder.resolve("report.html"));
        assertEquals(
                Stream.of("report.html", "diagram-mu-x.svg", "diagram-mu-y.svg", "diagram-mu-period.svg")
                        .map(folder::resolve)
                        .toList(),
                StoredResults.in(folder).report());
        assertEquals(page, Files.readString(folder.resolve("report.html")));
    }

    @Test
    void onlyEarlierExportsAreReplaced() throws IOException {
        Path folder = run("guarded", "collocation");
        Files.writeString(folder.resolve("rest.mat"), "mine");
        StoredResults results = StoredResults.in(
                folder,
                Plugins.installed()
                        .with(new Foreign("title", "title.txt"))
                        .with(new Foreign("greedy", "orbits.jsonl")));
        assertRefused(IOException.class, "did not write the file rest.mat", () -> results.export("mat"));
        assertEquals("mine", Files.readString(folder.resolve("rest.mat")));
        assertRefused(IOException.class, "belongs to another part", () -> results.export("greedy"));
        assertEquals(results.export("title"), results.export("title"));
        assertEquals("Study", Files.readString(folder.resolve("title.txt")));
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Path folder = run("mistaken", "collocation");
        StoredResults results = StoredResults.in(folder);
        Class<BadInputException> bad = BadInputException.class;
        assertRefused(
                bad,
                home + ": this is not a result",
                () -> StoredResults.in(home).report());
        assertRefused(bad, "choose from csv, html, mat, vtk", () -> results.export("xls"));
        assertRefused(bad, "did you mean 'orbits'", () -> results.export("csv", "orbit.mark"));
        assertRefused(bad, "start-1, mark-1", () -> results.export("csv", "orbits.torus"));
        assertRefused(bad, "no row 0", () -> results.export("csv", "orbits.0"));
        assertRefused(bad, "is an equilibrium", () -> results.export("csv", "rest.hopf"));
        assertRefused(bad, "no single point", () -> results.export("vtk", "orbits.mark"));
        Plugins exporters = Plugins.none();
        for (Plugin exporter : Plugins.installed().of(Service.EXPORTER)) {
            exporters = exporters.with(exporter);
        }
        StoredResults bare = StoredResults.in(folder, exporters);
        assertRefused(bad, "'collocation' can evaluate", () -> bare.export("mat"));
        assertEquals(4, bare.report().size());
    }
}
