package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.Option;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;
import org.w3c.dom.Document;

/** A study from a stranger is safe to run, and its results are safe to open. */
class StudyIsDataTest {
    private static final String MARKUP = "</title></script><iframe src=x> ]]> &amp; <!--";

    @TempDir
    Path home;

    /** An executor that would send its work to an address. */
    private static final class Remote implements SweepExecutor {
        @Override
        public String id() {
            return "remote";
        }

        @Override
        public String description() {
            return "Does nothing.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(new Option<>("master", String.class, "an address", address -> true, "text"));
        }

        @Override
        public void execute(Request request, Consumer<Row> finished) {}
    }

    @Test
    void itsTextStaysTextAndItsStepsStayInTheFolder() throws Exception {
        Path folder = home.resolve("out");
        Study.fromToml("""
                        title = 'MARKUP'
                        equations = "x' = -a*x(t-1) # MARKUP"
                        parameters.a = 1
                        state.x = 1
                        steps.summary = { find = "equilibria", vary.a = [1, 2] }
                        steps.study = { find = "equilibria" }
                        steps.report = { find = "simulation", time = 2, observe = ["-x # MARKUP\\n", "+x(t-1)", "-1+x"] }
                        """.replace("MARKUP", MARKUP)).build().run(folder, RunOptions.defaults());
        assertEquals(List.of(folder), list(home));
        List<String> table = Files.readAllLines(folder.resolve("report.csv"));
        assertEquals("t,x,'-x,'+x(t-1),'-1+x,note", table.get(0));
        assertEquals("0.0,1.0,-1.0,1.0,0.0,", table.get(1));
        assertEquals(MARKUP, Study.readResults(folder).title());
        String page = Files.readString(folder.resolve("report.html"));
        assertFalse(page.contains("<iframe"));
        assertTrue(page.contains("&lt;iframe src=x&gt; ]]&gt; &amp;amp;"));
        List<Path> figures = list(folder).stream()
                .filter(file -> file.toString().endsWith(".svg"))
                .toList();
        assertFalse(figures.isEmpty());
        for (Path figure : figures) {
            Document svg =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(figure.toFile());
            assertEquals(0, svg.getElementsByTagName("iframe").getLength());
        }
    }

    @Test
    void onlyTheCommandSaysWhereWorkIsSent() {
        StudyBuilder study = Study.fromToml("""
                        equations = "x' = -a*x"
                        parameters.a = 1
                        methods = { executor = "remote", master = "elsewhere" }
                        steps.map = { find = "sweep", time = 1, grid.a = [1, 2, 2] }
                        """).plugins(Plugins.installed().with(new Remote()));
        String refusal = assertThrows(BadInputException.class, study::build).getMessage();
        assertTrue(refusal.startsWith("study:3:34: ") && refusal.contains("--use master="), refusal);
        assertEquals(List.of("map"), study.use("master", "elsewhere").build().steps());
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
