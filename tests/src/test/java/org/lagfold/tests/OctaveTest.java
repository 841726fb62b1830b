package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/** The COCO front end, in real Octave and on the packaged jars. */
@Tag("slow")
class OctaveTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    @BeforeEach
    void needsOctave() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(entry -> new File(entry, "octave-cli").canExecute()),
                "Octave is not installed, so the COCO front end is not tested");
    }

    /** All that a script prints, errors included. */
    private String octave(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        "octave-cli",
                        "--no-history",
                        "--norc",
                        "--path",
                        ROOT.resolve("plugins-coco-bridge/matlab").toString(),
                        "--path",
                        ROOT.resolve("examples").toString(),
                        "--eval",
                        script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.txt").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.start().waitFor();
        return Files.readString(folder.resolve("output.txt"));
    }

    private List<double[]> rows(String script) throws IOException, InterruptedException {
        String output = octave(script);
        assertTrue(output.matches("[-+.0-9e\\s]+"), output);
        return output.lines()
                .map(line -> Stream.of(line.trim().split(" +", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void theExampleAgreesWithDdeBiftool() throws IOException, InterruptedException {
        Study.fromFile(ROOT.resolve("examples/mackey-glass.toml"))
                .build()
                .run(folder.resolve("results"), RunOptions.defaults());
        List<double[]> rows = rows("printf('%.17g %.17g %.17g %d\\n', coco_doubling('results')')");
        assertArrayEquals(new double[] {1.3104884, 2.5, 3.7419482, 0}, rows.get(4), 1e-7);
        assertArrayEquals(new double[] {1.457185, 3, 3.945139, 0}, rows.get(8), 1e-6);
    }

    @Test
    void whatCocoIsGivenFollowsOrbitsThroughChangesOfMesh() throws IOException, InterruptedException {
        // The orbits have r^2 = a + K and go round at the speed 1 + 0.9 r cos(angle). The delayed term is constant on
        // them.
        Study.fromToml("""
                        equations = '''
                        g = a + K - (x(t-0.1)^2 + y(t-0.1)^2)
                        x' = g*x - (1 + 0.9*x)*y
                        y' = g*y + (1 + 0.9*x)*x
                        '''
                        parameters = { a = -0.5, K = 0 }
                        steps.steady = { find = "equilibria", vary = { a = [-0.5, 0.5] } }
                        """).set("K", "0.1").build().run(folder.resolve("results"), RunOptions.defaults());
        List<double[]> rows = rows("source('" + ROOT.resolve("tests/src/test/resources/octave/drive.m") + "')");
        assertEquals(20, rows.size());
        for (double[] row : rows) {
            assertEquals(2 * Math.PI / Math.sqrt(1 - 0.81 * (row[0] + 0.1)), row[1], 1e-7);
            assertEquals(0, row[2]);
        }
        assertTrue(rows.get(19)[0] > 0.2 && rows.get(19)[3] > rows.get(0)[3], "it gets far, and the mesh grows");
    }

    @Test
    void aRangeNeedsBothEnds() throws IOException, InterruptedException {
        assertTrue(octave("lagfold_from_point('results', 'steady.hopf', 'periodic-orbits', {'tau', 1})")
                .contains("{'tau', [0.1 3]; ...}"));
    }

    @Test
    void aSingleUnknownIsAVectorToo() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("one.toml"), """
                equations = "x' = 2 - x(t-1)^2"
                state.x = 1
                steps.steady.find = "equilibria"
                """);
        double[] row = rows("""
                lagfold_init(); data = lagfold_from_step('one.toml', 'steady');
                [~, y] = lagfold_F([], data, 3); [~, J] = lagfold_DFDU([], data, 3); [~, n] = lagfold_unstable([], data, data.u0);
                printf('%.17g %.17g %.17g %d\\n', data.u0, y, full(J), n)""").get(0);
        assertArrayEquals(new double[] {Math.sqrt(2), -7, -6, 2}, row, 1e-14);
        assertTrue(
                octave("lagfold_init(); lagfold_from_step('one.toml', 'stedy')").contains("'steady'"));
    }
}
