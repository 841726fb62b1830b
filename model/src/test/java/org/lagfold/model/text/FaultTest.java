package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.model.Probe;

class FaultTest {
    /** In each text, @ marks the place of the fault and ¶ ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @q = 1 | there is no equation
            x' = -a @x(t-tau) | a*x
            x' = 2@x | 2*x
            x' = (x)@(x) | )*(
            x' = sin @x | sin(x)
            x' = @sin | needs brackets
            x' = -a*sin@(x(t-tau)¶y' = (1) | add a ')'
            x' = x@[1) | add a ']'
            x' = x@) | closes nothing
            x' = x +@ | missing at the end
            x' = x * @/ 2 | missing before '/'
            x' = x +¶y' @= 1 | one too many
            x' = x¶ @+ 1 | end that line in an operator
            x' = 0@,5*x | 0.5
            x' = @x(t-0,5) | with a point
            x' = @1e999 | too large
            x' = x@² | x^2
            x' = x@; | one statement a line
            x' = x @> 1 | heav
            x' = @[x + 1] | group with
            @dx/dt = -x | x' = ...
            a*@d2u/dt2 = -u | u'' = ...
            (x + x(t-1))@' = x | term by term
            x' = x(t-@tua) | did you mean 'tau'
            x' = @Sin(x) | did you mean 'sin'
            x' = @X | did you mean 'x'
            x' = @e^x | exp(x)
            x' = x¶unused = @zzz | [parameters]
            x' = x¶g(u) = u*@zzz | [parameters]
            x' = @x(tau) | x(t-tau)
            x' = @x(1 - x(t-1)) | x*(1 - x(t-1))
            x' = @a(x+1) | a*(x+1)
            x' = x¶@x(0) = 1 | [state]
            x' = @atan2(x) | takes 2 arguments, not 1
            g(u) = u¶x' = @g(x, x) | takes 1 argument, not 2
            g(u) = u¶x' = @g | takes 1 argument, not 0
            g(u) = @u(t-1)¶x' = g(x) | an argument
            g(u, @u) = u¶x' = x | two arguments
            g(u) = @g(u-1)¶x' = g(x) | g needs g
            p = q¶q = @p*a¶x' = p | p needs q needs p
            q = @q(t-1)¶x' = q | itself
            q = 1¶@q = 2¶x' = q | twice
            @a = 1¶x' = a | is a parameter too
            @a' = 1 | is a parameter
            q = 1¶@q' = 1 | has a definition
            @s = 1¶x' = s | [state]
            @t' = 1 | the time
            @pi = 3¶x' = 1 | a constant
            x' = 1¶@x' = x | second equation for x
            x' = 1¶@0 = x - 1 | 2 equations for 1 unknown
            x' = @s | 1 equation for 2 unknowns
            x' + y' = 0¶0 = @z | unknown name
            x' = @x''(t-1) | at most x'
            x' = @y'(t-1) | 'y' has no differential equation
            x[i]' = @x[i-1] for i in 1..N | no x[0], only x[1], x[2], ..., x[4]
            x[i]' = @w[i] for i in 1..N | no w[2], only w[1]
            x[i]' = @x for i in 1..N | no x, only
            x[@i]' = 1 | unknown name 'i'
            x[@i/2]' = 1 for i in 1..N | is 0.5
            x[i]' = 1 for i in 1..@t | no fixed value
            x[i]' = 1 for i @= 1..N | for i in 1..N
            x' = sum(x for j @= 1..N) | for i in 1..N
            x[i]' = 1 for i in 1..@1e9 | too large
            """)
    void pointsAtTheFaultAndSaysWhatToTry(String marked, String advice) {
        String text = marked.replace("@", "").replace('¶', '\n');
        EquationException fault =
                assertThrows(EquationException.class, () -> Probe.compile(text, "a=1 tau=1 N=4 w[1]=1", "s"));
        assertTrue(fault.getMessage().contains(advice), fault::getMessage);
        assertEquals(marked.indexOf('@'), fault.offset(), fault::getMessage);
    }

    @Test
    void refusesANameThatIsBothParameterAndState() {
        assertEquals(
                5,
                assertThrows(EquationException.class, () -> Probe.compile("x' = a", "a=1", "a"))
                        .offset());
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "τ,true",
                "e,true",
                "theta'',true",
                "`w[1,-2]`,true",
                "x[2]',true",
                "t,false",
                "pi,false",
                "2a,false",
                "a b,false",
                "a-b,false",
                "``,false",
                "`w[1, 2]`,false",
                "w[i],false",
                "w[0.5],false",
                "x′,false",
                "(a),false",
                "a#,false",
                "f(x),false"
            })
    void judgesNames(String name, boolean valid) {
        assertEquals(valid, TextModel.whyInvalidName(name).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"tua,tau", "GAMMA,gamma", "gama,gamma", "stedy,steady", "a,A", "b,", "omega,", "stability,"})
    void suggestsOnlyNearWords(String word, String expected) {
        List<String> words = List.of("gamma", "tau", "steady", "A");
        assertEquals(Optional.ofNullable(expected), Suggestions.nearest(word, words));
    }
}
