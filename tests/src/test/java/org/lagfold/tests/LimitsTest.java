package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Plugins;
import org.lagfold.study.Study;

/** Each limit of docs/study-files.md is passed by one file, and a Java with a heap of 256 MB checks them all. */
@Tag("slow")
class LimitsTest {
    private static final String STEADY = "[steps.s]\nfind = 'equilibria'\n";
    private static final String HEAD = "equations = \"x' = -a*x(t-1) + b\"\nparameters = { a = 1, b = 0 }\n";
    private static final String ORBITS = HEAD + "[steps.s]\nfind = 'periodic-orbits'\nguess.x = 'cos(t)'\nperiod = 6\n";
    private static final String RUN = HEAD + "[steps.s]\nfind = 'simulation'\ntime = 10\n";

    private record Case(String study, String refusal) {}

    private static Case equations(String text, String refusal) {
        return new Case("equations = \"\"\"\n" + text + "\n\"\"\"\n" + STEADY, refusal);
    }

    private static String numbered(int count, String pattern) {
        return IntStream.range(0, count)
                .mapToObj(k -> pattern.replace("#", Integer.toString(k)))
                .collect(Collectors.joining());
    }

    private static List<Case> cases() {
        return List.of(
                new Case("#".repeat(2 << 20), "at most 1 MB"),
                new Case("\n".repeat(500_000), "at most 50000 lines"),
                new Case("#\n".repeat(49_000), "has no equations"),
                new Case("a = [" + "1,".repeat(400_000) + "]", "at most 200000 of the signs"),
                new Case("a = " + "[".repeat(10_000), "more than 20 levels"),
                new Case("a = " + "{a=".repeat(10_000), "more than 20 levels"),
                new Case("a.".repeat(10_000) + "a = 1", "more than 20 levels"),
                new Case(HEAD + numbered(1001, "steps.s#.find = 'equilibria'\n"), "at most 1000 steps"),
                equations("x".repeat(50_000) + "[i]' = 1 for i in 1..10000", "more than 100 characters"),
                equations("x' = " + "(".repeat(10_000) + "x" + ")".repeat(10_000), "more than 100 deep"),
                equations("s[k] = s[k+1] for k in 1..1000\ns[1001] = x\nx' = s[1]", "more than 500 deep"),
                equations("x" + "'".repeat(100_000) + " = x", "order above 50"),
                equations("x[1" + ",1".repeat(10) + "]' = 1", "more than 10 indices"),
                equations("x' = sum(x" + numbered(11, " for j# in 1..2") + ")", "more than 10 loops"),
                equations("x[i]' = 1 for i in 1..100000", "more than 20000 equations"),
                equations("x[i]" + "'".repeat(50) + " = 1 for i in 1..1000", "more than 20000 variables"),
                equations("x' = 1\nq[i] = 1 for i in 1..200000", "more than 100000 definitions"),
                equations("x[i]' = x[i](t-i) for i in 1..4000", "times the distinct delays"),
                equations("x' = sum(1 for i in 1..100000 for j in 1..100000)", "more than 2000000 terms"),
                equations(
                        "g[0](u) = u\ng[k](u) = g[k-1](2*u) + g[k-1](2*u+1) for k in 1..60\nx' = g[60](x)",
                        "too large"),
                equations("q[0] = x\nq[k] = q[k-1](t-2^k) + q[k-1] for k in 1..50\nx' = q[50]", "500000 operations"),
                equations("m = sum(x[j]' for j in 1..600)\nm + i*x[i]' = 1 for i in 1..600", "250000 uses"),
                new Case(ORBITS + "intervals = 1000000", "from 2 to 100000"),
                new Case(ORBITS + "intervals = 1001\ndiscretization = 'pseudospectral'", "from 2 to 1000"),
                new Case(ORBITS + "degree = 13", "from 2 to 12"),
                new Case(
                        RUN.replace("simulation", "sweep") + "grid = { a = [0, 1, 1e5], b = [0, 1, 1e5] }",
                        "at most 1000000 cells"),
                new Case(RUN + "sample = 1e-9", "at most 1000000000 rows"),
                new Case(RUN + "observe = [" + numbered(1001, "'#*x', ") + "]", "at most 1000 expressions"));
    }

    /** Checks files as {@code lagfold check} does, and writes each refusal beside its file. */
    static final class Checker {
        private Checker() {}

        public static void main(String[] files) throws IOException {
            Plugins plugins = Plugins.installed();
            for (String file : files) {
                try {
                    Study.fromFile(Path.of(file)).plugins(plugins).build();
                } catch (BadInputException e) {
                    Files.writeString(Path.of(file + ".txt"), e.getMessage());
                }
            }
        }
    }

    @Test
    void eachIsRefusedByNameInASmallHeap(@TempDir Path folder) throws Exception {
        List<Path> path = new ArrayList<>(Command.jars());
        path.add(Path.of(Checker.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()));
        List<String> arguments = new ArrayList<>(
                List.of("-Xmx256m", "-XX:+UseSerialGC", "-cp", Command.path(path), Checker.class.getName()));
        List<Case> cases = cases();
        for (int k = 0; k < cases.size(); k++) {
            arguments.add(
                    Files.writeString(folder.resolve(k + ".toml"), cases.get(k).study())
                            .toString());
        }
        Command check = Command.java(folder, Map.of(), arguments);
        assertEquals(0, check.status(), check.err());
        for (int k = 0; k < cases.size(); k++) {
            String refusal = Files.readString(folder.resolve(k + ".toml.txt"));
            assertTrue(refusal.contains(cases.get(k).refusal()), refusal);
        }
    }
}
