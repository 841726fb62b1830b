package org.lagfold.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.model.LambdaModel;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Progress;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** The executor in a Java program: its failures, cancelling, and a context that the program already has. */
@Timeout(300)
class LibraryTest {
    private static StudyBuilder sweep(StudyBuilder model, int rows) {
        return model.parameter("a", 1)
                .use(Service.EXECUTOR, "spark")
                .step(Step.of("map", "sweep")
                        .grid("a", 1, 2, rows)
                        .history("x", 1)
                        .time(1));
    }

    private static StudyBuilder sweep(int rows) {
        return sweep(Study.ofEquations("x' = -a*x(t-1)"), rows);
    }

    private static void assertFails(StudyBuilder study, String words) {
        String message = study.build().run().step("map").failure().orElseThrow().message();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aMasterThatIsNotThereIsNamed() throws IOException {
        // The port is ours, and nothing listens on it.
        try (Socket port = new Socket()) {
            port.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String url = "spark://" + Cluster.HOST + ":" + port.getLocalPort();
            assertFails(sweep(2).use("master", url), url + " cannot be reached");
        }
        assertFails(sweep(2), "--use master=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1:7077", "spark://127.0.0.1", "spark://127.0.0.1:70000", "local[0]", "yarn"})
    void aMalformedMasterIsBadInput(String url) {
        String message = assertThrows(
                        BadInputException.class,
                        () -> sweep(2).use("master", url).build())
                .getMessage();
        assertTrue(message.contains("must be spark://HOST:PORT"), message);
    }

    @Test
    void aModelOfLambdasIsRefusedBeforeSparkStarts() {
        Model model = LambdaModel.builder()
                .parameters("a")
                .equation("x", v -> -v.get("a") * v.get("x"))
                .build();
        assertFails(sweep(Study.ofModel(model), 2), "'model' is written in Java");
    }

    @Test
    void manyRowsShareATask() {
        int rows = 10_007;
        StepResult map = sweep(rows).use("master", "local[2]").build().run().step("map");
        double[] ends = map.findings().orElseThrow().table("cells").column("final.x");
        assertEquals(rows, ends.length);
        for (int k = 0; k < rows; k++) {
            assertEquals(-k / (rows - 1.0), ends[k], 1e-12);
        }
    }

    /** Its first row is done at once, and the others would take days. */
    private static void assertCancels(String master) {
        Thread caller = Thread.currentThread();
        Progress interrupting = new Progress() {
            @Override
            public void found(Update update) {}

            @Override
            public void advanced(String step, double fraction) {
                caller.interrupt();
            }
        };
        StepResult map = Study.ofEquations("x' = a*cos(a*t)")
                .parameter("a", 0)
                .use(Service.EXECUTOR, "spark")
                .use("master", master)
                .step(Step.of("map", "sweep").grid("a", 0, 1e5, 3).time(1e6))
                .build()
                .run(RunOptions.defaults().withProgress(interrupting))
                .step("map");
        assertTrue(Thread.interrupted());
        assertEquals(Failure.INTERRUPTED, map.failure().orElseThrow().reason());
        assertEquals(1, map.findings().orElseThrow().number("cells"));
    }

    @Test
    void anInterruptEndsTheSweepAndItsContext() {
        assertCancels("local[2]");
        assertTrue(SparkContext$.MODULE$.getActive().isEmpty());
    }

    @Test
    void theProgramsOwnContextIsUsedAndLeftFree() {
        SparkConf settings = new SparkConf().set("spark.ui.enabled", "false");
        try (JavaSparkContext own = new JavaSparkContext("local[1]", "own", settings)) {
            assertFails(sweep(2).use("master", "local[3]"), "already works with the Spark master local[1]");
            assertCancels("local[1]");
            assertFalse(own.sc().isStopped());
            // This needs the one core, so the row that had it was stopped.
            assertEquals(1, own.parallelize(List.of(7)).count());
        }
    }
}
