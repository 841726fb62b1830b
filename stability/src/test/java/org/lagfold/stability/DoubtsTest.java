package org.lagfold.stability;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Model;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Stability;
import org.lagfold.model.text.TextModel;
import org.lagfold.testkit.TestContext;

/** Equations whose roots cannot all be found. */
class DoubtsTest {
    @Test
    void aDoubtAboutRootsSaysWhy() {
        BiFunction<String, LinearDde, String> doubt = (id, equation) -> TestContext.standard()
                .provider(Stability.class, id)
                .roots(new Stability.Request(equation, Optional.empty(), TestContext.standard()))
                .doubt()
                .orElseThrow();
        for (String id : List.of("pseudospectral", "multistep")) {
            assertTrue(doubt.apply(id, linear("x' = y\n0 = 1.5*(x(t-1) + y(t-1)) - x - y"))
                    .contains("infinitely many"));
            assertTrue(doubt.apply(id, linear("x' = y\n0 = x(t+1) - y")).contains("advanced"));
            assertTrue(doubt.apply(id, linear("x' = y\n0 = x")).contains("index"));
        }
    }

    private static LinearDde linear(String equations) {
        NamedValues none = new NamedValues(List.of());
        Model model = TextModel.compile(equations, none, List.of("y"));
        return LinearDde.at(model, new NamedValues(model.variables(), 0, 0), none);
    }
}
