package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** In each study the sign § marks the character that the message must point at. */
class BadInputTest {
    private static final String OWN = HEAD + "[steps.s]\nfind = \"equilibria\"\n";
    private static final String CHILD = HEAD + STEADY + "[steps.s]\nfind = \"orbits\"\n";
    private static final String REST = "\n[parameters]\na = 4\n" + STEADY;
    private static final String RING = """
            equations = "x[i]' = -a*x[i](t-1) for i in 1..N"
            [parameters]
            a = 4
            N = 2
            """;

    static Stream<Arguments> equations() {
        return Stream.of(
                arguments("equations = \"\"\"\n\nx' = -a*x(t-§tua)\n\"\"\"" + REST, "tua"),
                arguments("equations = \"x' = -a*x\\n\\ty' = \\u0078 + §zz\"" + REST, "zz"),
                arguments("equations = \"\"\"x' = -a*x + \\  \n\n    §zz\"\"\"" + REST, "zz"),
                arguments("equations = \"# \\U0001F600 \\\" 😀\\nx' = a*§zz\"" + REST, "zz"),
                arguments("equations = '''\n# \\n is no escape here\nx' = a*§zz\n'''" + REST, "zz"),
                arguments("equations = \"x' = -a*x + cos(§t)\"" + REST, "autonomous"),
                arguments("equations = §3" + REST, "must be text"),
                arguments("equations = §\"\"\"\nx' = -a*x" + REST, "never closed"),
                arguments("§title = \"none\"" + REST, "no equations"));
    }

    static Stream<Arguments> tables() {
        String top = "equations = \"x' = -a*x\"\n";
        return Stream.of(
                arguments("§" + HEAD, "no steps"),
                arguments("§titel = \"x\"\n" + HEAD + STEADY, "did you mean 'title'"),
                arguments("§forcing-period = 1\n" + HEAD + STEADY, "no periodic forcing"),
                arguments(HEAD + STEADY + "§[symmetry.discrete]\nx = \"-x\"", "the plugin lagfold-symmetry"),
                arguments(HEAD + "§y = 1\n" + STEADY, "not a variable"),
                arguments(top + "[parameters]\na = \"2*§pie\"\n" + STEADY, "pie"),
                arguments(top + "[parameters]\na = §nan\n" + STEADY, "finite"),
                arguments(top + "[parameters]\na = §true\n" + STEADY, "a number"),
                arguments(top + "[parameters]\na = 1\n§t = 1\n" + STEADY, "the time"),
                arguments(top + "[parameters]\na = 1§,5\n", "decimal point"),
                arguments(top + "[parameters]\na = §.5\n", "digit on each side"),
                arguments(top + "[parameters]\na = §pi/2\n", "need quotes"),
                arguments(top + "[parameters]\na = \"1§,5\"\n" + STEADY, "with a point"),
                arguments(top + "[parameters]\na = §٢\n", "in ASCII"),
                arguments(top + "[parameters]\na = §True\n", "lower case"),
                arguments(top + "[parameters]\na = §“1\n", "at each end"),
                arguments(top + "# a line that only seems to end§\u000Ba = 1\n", "invisible"),
                arguments(top + "\n# 😀\n  \n[parameters]\n\"😀\" = 1 §x\n", "not valid TOML"),
                arguments(top + "[state]\n\"x'\" = 1\n§\"x′\" = 1\n", "given twice"),
                arguments(top + "§[Parameters]\na = 1\n", "'parameters'? Case matters"),
                arguments("equations = \"x' = §\u00B5*x\"\n[parameters]\n\"\u03BC\" = 1\n", "looks alike"),
                arguments("§```toml\n" + HEAD + "```\n", "Markdown"),
                arguments("§{\\rtf1\\ansi " + HEAD, "plain text"),
                arguments(top + "[parameters]\n§α = 1\n", "needs quotes"),
                arguments(top + "[parameters]\na = 1\n§a = 2\n", "only one"),
                arguments(HEAD + "[methods]\ncontinuation = §\"curv\"\n" + STEADY, "did you mean 'curve'"),
                arguments(HEAD + "[methods]\ntolerance = §1e-20\n" + STEADY, "1e-13 to 1e-2"),
                arguments(HEAD + "[methods]\ntolerance = §1\n" + STEADY + "tolerance = 1e-6", "1e-13 to 1e-2"),
                arguments(HEAD + "[methods]\n§max-point = 3\n" + STEADY, "did you mean 'max-points'"));
    }

    static Stream<Arguments> steps() {
        return Stream.of(
                arguments(HEAD + "§[steps.s]\nvary = { a = [0, 9] }", "no key 'find'"),
                arguments(HEAD + "[steps.s]\nfind = §\"everything\"", "equilibria, orbits"),
                arguments(HEAD + "§[steps.\"../s\"]\nfind = \"equilibria\"", "cannot name a step"),
                arguments(HEAD + "§[steps.\"/s\"]\nfind = \"equilibria\"", "cannot name a step"),
                arguments(HEAD + "§[steps.'..\\s']\nfind = \"equilibria\"", "cannot name a step"),
                arguments(HEAD + "§[steps.\"C:s\"]\nfind = \"equilibria\"", "cannot name a step"),
                arguments(HEAD + "§[steps.\"..\"]\nfind = \"equilibria\"", "cannot name a step"),
                arguments(HEAD + "§[steps.\"\"]\nfind = \"equilibria\"", "cannot name a step"),
                arguments(HEAD + "§[steps.\"\\u001b[2J\"]\nfind = \"equilibria\"", "'U+001B[2J' cannot name"),
                arguments(HEAD + "[steps.s]\n§Find = \"equilibria\"", "'find'? Case matters"),
                arguments(OWN + "vary = { a = [§0,5, 9] }", "0,5 one number or two"),
                arguments(OWN + "vary = { a = [0, 9] }\nmark = { a = [1, §2,5] }", "2,5 one number or two"),
                arguments(OWN + "vary = { a = [0,5§; 9] }", "decimal point"),
                arguments(OWN + "set = { a = 1,5 §}", "decimal point"),
                arguments(OWN + "\nset = { a = §, }\n" + STEADY, "expected a value"),
                arguments(HEAD + "§[steps.NUL]\nfind = \"equilibria\"", "Windows"),
                arguments(HEAD + STEADY + "§[steps.Steady]\nfind = \"equilibria\"", "case is ignored"),
                arguments(OWN + "§varry = { a = [0, 9] }", "did you mean 'vary'"),
                arguments(OWN + "§history = { x = \"1\" }", "not a key of this step"),
                arguments(OWN + "max-points = §2.5", "whole number"),
                arguments(OWN + "vary = { §b = [0, 9] }", "not a parameter"),
                arguments(OWN + "vary = { §idle = [0, 9] }", "do not use 'idle'"),
                arguments(OWN + "vary = { a = §[9, 0] }", "low < high"),
                arguments(OWN + "vary = { a = §4 }", "two numbers"),
                arguments(OWN + "vary = { a = §[5, 9] }", "a = 4 lies outside the range [5, 9]"),
                arguments(OWN + "set = { a = 11 }\nvary = { a = §[0, 9] }", "a = 11 lies outside"),
                arguments(OWN + "§vary = { a = [0, 9], tau = [0, 2] }", "no installed continuation covers one"),
                arguments(OWN + "vary = { a = [0, 9] }\nmark = { §tau = 1 }", "not something that varies"),
                arguments(OWN + "vary = { a = [0, 9] }\nmark = { §period = 1 }", "not something that varies"),
                arguments(OWN + "vary = { a = [0, 9] }\nmark = { a = [1, §10] }", "outside the range"),
                arguments(OWN + "mark = { §a = 1 }", "nothing varies"),
                arguments(OWN + "set = { §taw = 1 }", "did you mean 'tau'"),
                arguments(OWN + "state = { §y = 1 }", "not a variable"),
                arguments(OWN + "§near = { a = 1 }", "add 'from'"),
                arguments(OWN + "§guess = { x = \"cos(t)\" }\nperiod = 6", "does not start from a 'guess'"),
                arguments(OWN + "from = §\"s.start\"", "circle (s from s)"),
                arguments(RING + "[steps.s]\nfind = \"equilibria\"\nvary = { §N = [1, 3] }", "indices"),
                arguments(
                        RING + STEADY + "[steps.s]\nfind = \"orbits\"\nfrom = \"steady.hopf\"\n§set = { N = 3 }",
                        "changes the variables"));
    }

    static Stream<Arguments> starts() {
        String from = CHILD + "from = \"steady.hopf\"\n";
        return Stream.of(
                arguments(HEAD + "§[steps.s]\nfind = \"orbits\"", "nowhere to start"),
                arguments(CHILD + "§guess = { x = \"cos(t)\" }", "needs its 'period'"),
                arguments(CHILD + "§period = 6", "that of a 'guess'"),
                arguments(CHILD + "guess = { x = \"cos(t)\" }\nperiod = §0", "positive"),
                arguments(CHILD + "guess = { x = \"cos(§u)\" }\nperiod = 6", "u"),
                arguments(CHILD + "from = §\"stedy.hopf\"", "did you mean 'steady'"),
                arguments(CHILD + "from = §\"steady\"", "whole step"),
                arguments(CHILD + "from = \"steady.§hopff-2\"", "did you mean 'hopf'"),
                arguments(CHILD + "from = \"steady.§hopf-0\"", "count from 1"),
                arguments(CHILD + "from = \"steady.§mark\"", "no marks"),
                arguments(CHILD + "from = \"steady.§end\"", "it starts from hopf, mark"),
                arguments(CHILD + "from = \"steady.hopf-2\"\n§near = { a = 1 }", "already names one point"),
                arguments(from + "near = { §tau = 1 }", "does not vary 'tau'"),
                arguments(from + "near = { §frequncy = 1 }", "did you mean 'frequency'"),
                arguments(from + "§state = { x = 1 }", "both say where to start"),
                arguments(from + "set = { a = §11 }", "outside the range"),
                arguments(from + "vary = { tau = §[2, 3] }", "tau = 1 lies outside"),
                arguments(
                        CHILD + "from = \"u.hopf\"\n[steps.u]\nfind = \"orbits\"\nfrom = §\"s.hopf\"",
                        "s from u from s"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource({"equations", "tables", "steps", "starts"})
    void isRefusedAtItsPlace(String marked, String words) {
        String[] lines = marked.substring(0, marked.indexOf('§')).split("\n", -1);
        String last = lines[lines.length - 1];
        String place = "study:" + lines.length + ":" + (last.codePointCount(0, last.length()) + 1) + ": ";
        for (String lineEnd : new String[] {"\n", "\r\n"}) {
            String toml = marked.replace("§", "").replace("\n", lineEnd);
            String message = assertThrows(BadInputException.class, () -> Fakes.study(toml, Fakes.plugins()))
                    .getMessage();
            assertTrue(message.startsWith(place) && message.contains(words), place + "was expected in " + message);
        }
    }

    @Test
    void anOverrideIsNamedAsItWasGiven() {
        assertRefused(() -> Study.fromToml(HEAD + STEADY).set("taw", "1"), "--set taw=1: 'taw' is not a parameter");
        assertRefused(() -> build(Study.fromToml(HEAD + STEADY).use("max-points", "0")), "--use max-points=0: ");
        assertRefused(() -> build(Study.fromToml(HEAD + STEADY).use("colour", "red")), "--use colour=red: 'colour'");
    }

    @Test
    void aStudyBuiltInJavaGetsTheSameChecks() {
        Step outside = Step.of("s", "equilibria").vary("a", 5, 9);
        assertRefused(
                () -> build(Study.ofEquations("x' = -a*x").parameter("a", 4).step(outside)),
                "steps.s.vary.a: the start a = 4 lies outside");
        assertRefused(() -> build(Study.ofEquations("x' = -x\ny' = zz").step(outside)), "equations:2:6: ");
        assertRefused(() -> Study.ofEquations("").step(outside).step(outside), "steps.s: there is already");
    }

    private static void build(StudyBuilder builder) {
        builder.plugins(Fakes.plugins()).build();
    }

    private static void assertRefused(Runnable action, String beginning) {
        String message = assertThrows(BadInputException.class, action::run).getMessage();
        assertTrue(message.startsWith(beginning), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "history = { y = 1 } | 'y' is defined here and is in the 'history' of step 's' too",
                "state = { y = 1 } | 'y' is defined here and is in the 'state' of step 's' too",
                "history = { a = 1 } | 'a' is in both [parameters] and the 'history' of step 's'",
                "state = { a = 1 } | 'a' is in both [parameters] and the 'state' of step 's'",
                "guess = { y = 1 } | 6:11: 'y' is not a variable",
            })
    void aNameThatIsNoVariableIsBlamedOnItsOwnTable(String line, String words) {
        String toml =
                "equations = \"y = a*x(t-1)\\nx' = -y\"\n[parameters]\na = 1\n[steps.s]\nfind = 'orbits'\n" + line;
        String message = assertThrows(BadInputException.class, () -> Fakes.study(toml, Fakes.plugins()))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
