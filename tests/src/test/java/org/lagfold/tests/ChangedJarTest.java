package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/** A resumed run computes again what a changed jar took part in, and no more. */
@Tag("slow")
class ChangedJarTest {
    private static final String STUDY = """
            equations = "x' = -a*x(t-1)"
            parameters = { a = 1 }
            steps.mine = { find = "equilibria", corrector = "signed" }
            steps.child = { find = "equilibria", from = "mine.start" }
            steps.plain = { find = "equilibria" }
            """;

    /** Both providers sign their work with a warning, whose text comes from a library. */
    private static final Map<String, String> PLUGIN = Map.of("module-info.java", """
            module signed {
                requires org.lagfold.api;
                requires ink;
                provides org.lagfold.api.continuation.Corrector with signed.Signed;
                provides org.lagfold.api.wrapper.Wrapper with signed.Signed;
            }""", "signed/Signed.java", """
            package signed;
            import org.lagfold.api.*;
            import org.lagfold.api.analysis.*;
            import org.lagfold.api.continuation.*;
            import org.lagfold.api.wrapper.Wrapper;
            public class Signed implements Corrector, Wrapper, Wrapper.Wrapping {
                public String id() { return "signed"; }
                public String description() { return "signs"; }
                public Solver open(Context context) {
                    context.warn(ink.Ink.colour());
                    return context.provider(Corrector.class, "newton").open(context);
                }
                public Wrapping plan(Key table, Setup setup) { return this; }
                public void check(NamedValues parameters) {}
                public DefiningSystem wrap(DefiningSystem system) { return system; }
            }""");

    @TempDir
    static Path built;

    @TempDir
    Path home;

    @BeforeAll
    static void buildJars() throws IOException {
        for (String colour : List.of("red", "blue")) {
            String source = "package ink; public class Ink { public static String colour() { return \"%s\"; } }";
            Jars.build(
                    built.resolve(colour + ".jar"),
                    built,
                    Map.of("module-info.java", "module ink { exports ink; }", "ink/Ink.java", source.formatted(colour)),
                    List.of(Command.LIB));
        }
        Jars.build(built.resolve("signed.jar"), built, PLUGIN, List.of(Command.LIB, built.resolve("red.jar")));
    }

    private Path install(String colour) throws IOException {
        Path folder = Files.createDirectories(home.resolve("plugins"));
        Files.copy(built.resolve("signed.jar"), folder.resolve("signed.jar"), StandardCopyOption.REPLACE_EXISTING);
        Files.copy(built.resolve(colour + ".jar"), folder.resolve("ink.jar"), StandardCopyOption.REPLACE_EXISTING);
        return folder;
    }

    private Set<String> computed(String toml, String colour) throws IOException {
        Set<String> computed = new TreeSet<>();
        StudyResult result = Study.fromToml(toml)
                .plugins(Plugins.installed().withFolder(install(colour)))
                .build()
                .run(home.resolve("out"), RunOptions.defaults().resuming().withProgress(u -> computed.add(u.step())));
        assertEquals(List.of(colour), result.step("mine").warnings());
        return computed;
    }

    @Test
    void aMethodCostsTheStepsThatUsedItAndAWrapperCostsAll() throws IOException {
        assertEquals(Set.of("mine", "child", "plain"), computed(STUDY, "red"));
        assertEquals(Set.of(), computed(STUDY, "red"));
        assertEquals(Set.of("mine", "child"), computed(STUDY, "blue"));
        computed(STUDY + "[signed]", "blue");
        assertEquals(Set.of("mine", "child", "plain"), computed(STUDY + "[signed]", "red"));
    }

    /** The command has lagfold on the module path, and the plugin in a layer. */
    @Test
    void theCommandSaysWhyAndSharesItsResultsWithAProgram() throws Exception {
        Files.writeString(home.resolve("s.toml"), STUDY);
        String[] resume = {"run", "s.toml", "--out=out", "--resume", "--plugins=plugins"};
        computed(STUDY, "red");
        assertTrue(Command.lagfold(home, Map.of(), resume).err().contains("plain: kept"));
        install("blue");
        String said = Command.lagfold(home, Map.of(), resume).err();
        assertTrue(said.contains("step 'mine' is computed again, since signed.jar or one of its libraries"), said);
        assertEquals(
                List.of("blue"),
                Study.readResults(home.resolve("out")).step("mine").warnings());
    }
}
