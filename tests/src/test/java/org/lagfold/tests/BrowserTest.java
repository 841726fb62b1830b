package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Service;
import org.lagfold.study.Study;
import org.lagfold.tests.Chromium.Spot;

/** The report as a reader uses it. With {@code -Dscreenshots=DIR} each test leaves a picture of its last state. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class BrowserTest {
    /** Orbits of the radius sqrt(mu) and the period pi leave a Hopf point at mu = 0, and have the multiplier exp(-2 pi mu). */
    private static final String STUDY = """
            equations = \"""
            x' = mu*x - omega*y - x*(x^2 + y^2)   # a normal form
            y' = omega*x + mu*y - y*(x^2 + y^2)
            z' = (x(t-tau1) - z)/sqrt(1e-1)
            \"""
            [parameters]
            mu = -0.5
            omega = 2
            tau1 = 1
            [steps.rest]
            find = "equilibria"
            vary = { mu = [-0.5, 1] }
            [steps.orbits]
            find = "periodic-orbits"
            from = "rest.hopf"
            mark = { mu = 0.25 }
            [steps.run]
            find = "simulation"
            set = { mu = 0.25 }
            history = { x = 0.1 }
            time = 30
            [steps.map]
            find = "sweep"
            grid = { mu = [0.25, 1, 3], omega = [1, 3, 3] }
            history = { x = 0.5 }
            time = 30
            transient = 20
            """;

    private static final String HOSTILE = "</script><img src=x onerror=\"window.hit=1\"><!--<script>&amp;`${hit=1}`\\";
    private static final String TICKS = "all('figure')[0].querySelectorAll('.axes text')";
    private static final String MARK = "all('figure .marks circle')[1]";
    private static final String COLLISIONS = """
            all('figure').flatMap(f => {
              const boxes = s => [...f.querySelectorAll(s)].map(e => e.getBoundingClientRect());
              const labels = boxes('.label text'), others = [...labels, ...boxes('.marks circle')];
              return labels.filter(a => others.some(b => a !== b
                && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1));
            }).length""";

    private Path folder = Path.of("");
    private @Nullable Chromium started;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Optional<Path> program = Chromium.installed();
        if (program.isPresent()) {
            started = new Chromium(program.get(), folder.resolve("profile"));
            Study.fromToml(STUDY).build().run(folder.resolve("study"), RunOptions.defaults());
        }
    }

    /** For each test, so that each is counted as skipped. */
    @BeforeEach
    void needsChromium() {
        assumeTrue(started != null, "Chromium is not installed, so the report is not tested in a browser");
    }

    @AfterEach
    void leaveAPicture(TestInfo test) throws IOException {
        String pictures = System.getProperty("screenshots");
        if (pictures != null && started != null) {
            started.screenshot(
                    Path.of(pictures, test.getTestMethod().orElseThrow().getName() + ".png"));
        }
    }

    @AfterAll
    void stop() throws IOException, InterruptedException {
        if (started != null) {
            started.close();
        }
    }

    private Chromium open(String name) throws IOException {
        Chromium browser = Objects.requireNonNull(started);
        browser.open(folder.resolve(name).resolve("report.html"));
        return browser;
    }

    private static double told(Chromium browser, String name) throws IOException {
        return browser.number(
                "all('#tip div').find(e => e.textContent.startsWith('" + name + " = ')).textContent.split(' = ')[1]");
    }

    /** How many units of the first figure's x axis lie between its outer ticks. */
    private static double span(Chromium browser) throws IOException {
        return browser.number(
                "(v => v.at(-1) - v[0])([..." + TICKS + "].filter(e => e.getAttribute('text-anchor') == 'middle')"
                        + ".map(e => +e.textContent.replace('−', '-')))");
    }

    @Test
    void theEquationsAreTypeset() throws IOException {
        Chromium browser = open("study");
        assertEquals("z′=x(t−τ1)−z1⋅10−1", browser.value("all('.equation math')[2].textContent"));
        assertTrue(browser.number(
                        "(f => f[1].getBoundingClientRect().top - f[0].getBoundingClientRect().bottom)(one('mfrac').children)")
                > 0);
        assertEquals("μ", browser.value("one('.across').textContent"));
    }

    @Test
    void pointingTellsThePoint() throws IOException {
        Chromium browser = open("study");
        browser.hover(browser.middle(MARK).moved(2, 2));
        assertTrue(browser.value("one('#tip').innerText").contains("orbits.mark-1"));
        assertEquals(0.25, told(browser, "mu"));
        assertEquals(0.5, told(browser, "x"), 1e-5);
        browser.hover(browser.middle("one('.ground image')"));
        assertEquals(0.625, told(browser, "mu"));
        assertEquals(Math.sqrt(0.625), told(browser, "max x"), 1e-4);
    }

    @Test
    void zoomKeepsPointsAtTheirValues() throws IOException {
        Chromium browser = open("study");
        double whole = span(browser);
        Spot mark = browser.middle(MARK);
        browser.drag(mark.moved(-40, -30), mark.moved(40, 30), 0);
        assertTrue(span(browser) < whole / 5);
        Spot zoomed = browser.middle("one('figure .marks circle')");
        Spot tick = browser.middle("[..." + TICKS + "].find(e => e.textContent == '0.25' || e.textContent == '0.24')");
        Spot frame = browser.middle("one('.axes path')");
        assertEquals(frame.x(), zoomed.x(), 8);
        assertEquals(tick.x(), zoomed.x(), 45);
        browser.wheel(zoomed, -50, Chromium.CTRL);
        browser.drag(zoomed, zoomed.moved(100, 50), Chromium.SHIFT);
        browser.hover(zoomed.moved(100, 50));
        assertEquals(0.25, told(browser, "mu"));
        browser.download(browser.middle("all('.controls button')[1]"), folder);
        String saved = Files.readString(folder.resolve("diagram-mu-x-view.svg"));
        assertTrue(saved.startsWith("<svg") && saved.contains(">0.24</text>") && !saved.contains("passing"), saved);
        browser.click(browser.middle("one('.controls button')"));
        assertEquals(whole, span(browser));
    }

    @Test
    void otherQuantitiesGoOnTheAxes() throws IOException {
        Chromium browser = open("study");
        browser.value(
                "[['across', 'min y'], ['up', 'period']].map(([name, choice]) => {"
                        + " const menu = one('select[name=' + name + ']'); menu.value = choice; menu.dispatchEvent(new Event('change')); })");
        assertEquals("min y,period", browser.value("[one('.across').textContent, one('.up').textContent]"));
        browser.hover(browser.middle("one('figure .marks circle')"));
        assertEquals(-0.5, told(browser, "min y"), 1e-5);
        assertEquals(Math.PI, told(browser, "period"), 1e-5);
    }

    @Test
    void aClickShowsAllAboutAPoint() throws IOException {
        Chromium browser = open("study");
        browser.click(browser.middle("all('td button').find(e => e.textContent == 'hopf-1')"));
        String hopf = browser.value("one('#details').innerText");
        for (String part :
                List.of("rest.hopf-1", "normal form", "supercritical", "error", "± 2 i", "Characteristic roots")) {
            assertTrue(hopf.contains(part), hopf);
        }
        browser.click(browser.middle(MARK));
        String orbit = browser.value("one('#details').innerText");
        assertTrue(
                orbit.contains("orbits.mark-1") && orbit.contains(Digits.significant(Math.exp(-Math.PI / 2), 5)),
                orbit);
        assertEquals(3, browser.number("all('.profile svg path').filter(e => e.getBBox().height > 50).length"));
        assertTrue(browser.number("all('.spectrum .eigenvalue').length") > 0);
    }

    @Test
    void theViewInSpaceTurns() throws IOException {
        Chromium browser = open("study");
        String extent = "(b => [b.x, b.y, b.width, b.height])(one('.turnable .traces').getBBox())";
        Spot middle = browser.middle("one('.turnable')");
        String first = browser.value(extent);
        browser.drag(middle, middle.moved(0.01, 0), 0);
        // The script takes over exactly where lagfold's own drawing left off.
        assertEquals(0, browser.number("Math.hypot(..." + extent + ".map((v, k) => v - [" + first + "][k]))"), 1);
        browser.drag(middle, middle.moved(0, 300), 0);
        // From above, the orbit is a circle.
        assertEquals(1, browser.number("(e => e[2]/e[3])(" + extent + ")"), 0.03);
    }

    @Test
    void labelsNeverCollide() throws IOException {
        write("crowd", "hopf", "a", 600, 10);
        Chromium browser = open("crowd");
        assertTrue(browser.number("all('.label').length") > 30);
        assertEquals(0, browser.number(COLLISIONS));
        browser.wheel(browser.middle("one('.axes path')"), -20, Chromium.CTRL);
        assertTrue(browser.number("all('.label').length") > 15);
        assertEquals(0, browser.number(COLLISIONS));
    }

    @Test
    void hostileTextStaysText() throws IOException {
        write("hostile", HOSTILE, HOSTILE, 20, 10);
        Chromium browser = open("hostile");
        browser.wheel(browser.middle("one('.axes path')"), 20, Chromium.CTRL);
        Spot point = browser.middle("one('.marks circle')");
        browser.click(point);
        browser.hover(point.moved(1, 1));
        for (String place : List.of("title", "h1", ".warning", "code", "option", "#tip", "#details h3", "td button")) {
            assertTrue(browser.value("one('" + place + "').textContent").contains(HOSTILE), place);
        }
        assertEquals("undefined,0,2", browser.value("[typeof hit, all('img').length, all('script').length]"));
    }

    @Test
    void aHundredThousandPointsStayLight() throws IOException {
        write("large", "hopf", "a", 100_001, 25_000);
        assertTrue(Files.size(folder.resolve("large/report.html")) < 8_000_000);
        assertTrue(Files.size(folder.resolve("large/diagram-a-x.svg")) < 20_000);
        Chromium browser = open("large");
        for (int k = 0; k < 3; k++) {
            Spot middle = browser.middle("all('.marks circle').at(" + (k == 0 ? 2 : 0) + ")");
            browser.drag(middle.moved(-20, -30), middle.moved(20, 30), 0);
            assertTrue(browser.number("all('figure *').length") < 200);
            assertTrue(browser.number("one('.traces').innerHTML.length") < 100_000);
        }
        // Single points have come apart, and each is still there.
        browser.hover(browser.middle("one('.marks circle')").moved(30, 0));
        double a = told(browser, "a");
        assertTrue(a > 0.5 && a < 0.5001, "a = " + a);
        assertEquals(Math.sin(4 * Math.PI * a) * 0.01, told(browser, "x"), 1e-9);
    }

    /** A report of the equilibria x = sin(4 pi a)/100, of which one in so many is special. */
    private void write(String name, String text, String parameter, int count, int spacing) throws IOException {
        Spectrum spectrum = new Spectrum(
                Spectrum.Kind.ROOTS,
                List.of(new Eigenvalue(new Complex(-1, 0), 1e-9)),
                -2,
                OptionalDouble.empty(),
                Optional.empty());
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double a = k / (count - 1.0);
            Equilibrium state = new Equilibrium(
                    new NamedValues(List.of(parameter), a),
                    new NamedValues(List.of("x"), 0.01 * Math.sin(4 * Math.PI * a)));
            points.add(new Point(
                    state, spectrum, k % spacing == 0 ? List.of(Event.of(text).with(Event.NOTE, text)) : List.of()));
        }
        Branch branch = new Branch(text, List.of(parameter), points, count);
        StepResult step = new StepResult(
                text,
                text,
                List.of(new FreeParameter(parameter, new Range(0, 1))),
                List.of(branch),
                List.of(text),
                Optional.empty(),
                0);
        StudyResult result =
                new StudyResult(text, text, new NamedValues(List.of(parameter), 0), List.of(text), List.of(step));
        Path target = Files.createDirectories(folder.resolve(name));
        Exporter.Folder files = (file, content) -> {
            try (OutputStream out = Files.newOutputStream(target.resolve(file))) {
                content.writeTo(out);
            }
        };
        Exporter html = (Exporter) Plugins.installed().of(Service.EXPORTER).stream()
                .filter(plugin -> plugin.id().equals("html"))
                .findFirst()
                .orElseThrow();
        html.export(new Exporter.Request(result, files, List.of(), Optional.empty()));
    }
}
