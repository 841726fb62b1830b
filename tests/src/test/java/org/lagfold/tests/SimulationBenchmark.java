package org.lagfold.tests;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lagfold.study.Progress;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Step;
import org.lagfold.study.Study;

/** Times simulations and sweeps, and watches their memory. It is not a test; docs/simulation.md has its command. */
public final class SimulationBenchmark {
    private static final int REPEATS = 5;

    private SimulationBenchmark() {}

    public static void main(String[] arguments) {
        Study run = enso(Step.of("run", "simulation").time(10_000));
        double seconds = IntStream.range(0, 2 * REPEATS)
                .mapToDouble(k -> seconds(run, 1))
                .min()
                .orElseThrow();
        print("10,000 years of ENSO at tolerance 1e-6: %.2f s", seconds);

        Study sweep = enso(Step.of("map", "sweep")
                .grid("c", 0, 8, 20)
                .grid("tau", 0.2, 2, 24)
                .carry()
                .time(100));
        double one = Double.POSITIVE_INFINITY;
        double two = Double.POSITIVE_INFINITY;
        for (int k = 0; k < REPEATS; k++) {
            one = Math.min(one, seconds(sweep, 1));
            two = Math.min(two, seconds(sweep, 2));
        }
        print("a sweep of 480 cells: %.2f s on one thread, %.2f s on two, %.2f times faster", one, two, one / two);

        for (int years : new int[] {10_000, 100_000}) {
            Memory memory = new Memory();
            enso(Step.of("run", "simulation").time(years))
                    .run(RunOptions.defaults().withThreads(1).withProgress(memory));
            print(
                    "%,d years: %,d kB live near the end, %,d bytes allocated in the second half",
                    years, memory.live / 1024, memory.allocated);
        }
    }

    private static Study enso(Step step) {
        return Study.ofEquations("h' = -tanh(11*h(t-tau)) + c*cos(2*pi*t)")
                .forcingPeriod(1)
                .parameter("c", 3)
                .parameter("tau", 1.2)
                .tolerance(1e-6)
                .step(step.history("h", 0.5))
                .build();
    }

    private static double seconds(Study study, int threads) {
        long begin = System.nanoTime();
        study.run(RunOptions.defaults().withThreads(threads))
                .steps()
                .forEach(step -> step.failure().ifPresent(failure -> {
                    throw new IllegalStateException(failure.message());
                }));
        return (System.nanoTime() - begin) / 1e9;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    /** Is called on the simulating thread. */
    private static final class Memory implements Progress {
        private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private long halfway;
        private long allocated;
        private long live;

        @Override
        public void found(Update update) {}

        @Override
        public void advanced(String step, double fraction) {
            if (fraction < 0.5) {
                halfway = threads.getCurrentThreadAllocatedBytes();
            } else if (fraction > 0.95 && live == 0) {
                allocated = threads.getCurrentThreadAllocatedBytes() - halfway;
                System.gc();
                live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            }
        }
    }
}
