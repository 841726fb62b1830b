package org.lagfold.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.Opening;
import org.lagfold.study.Study;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Follows the step {@code timed} of a study on one thread, with its start, its stability, and all its bifurcations
 * located. The score {@code points} is the time for each step of the branch.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 3)
@Measurement(iterations = 3, time = 2)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class BranchBenchmark {
    private static final String TIMED = "timed";

    @Param({
        "orbits-100",
        "orbits-1000",
        "doubling-curve",
        "ring-orbits",
        "ring-equilibria",
        "state-dependent",
        "delay-1",
        "delay-20"
    })
    public String workload = "";

    private @Nullable Study study;
    private @Nullable StudyResult earlier;

    /** Lets JMH divide by the number of points. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Tally {
        public long points;

        @Setup(Level.Iteration)
        public void clear() {
            points = 0;
        }
    }

    @Setup
    public void runOnce() {
        study = Study.fromFile(Path.of("studies", workload + ".toml")).build();
        earlier = study.run();
        if (!earlier.complete()) {
            throw new IllegalStateException("a step of " + workload + " fails");
        }
    }

    @Benchmark
    public void follow(Tally tally, Blackhole sink) {
        Opening opening = Objects.requireNonNull(study).open(TIMED, Objects.requireNonNull(earlier));
        for (Seed seed : opening.seeds()) {
            opening.context()
                    .chosen(Continuation.class)
                    .follow(
                            new Continuation.Request(seed, opening.free(), Map.of(), opening.context()),
                            (side, point, stepped) -> {
                                tally.points += stepped ? 1 : 0;
                                sink.consume(point);
                            });
        }
    }
}
