package org.lagfold.tests;

import java.lang.reflect.Proxy;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.platform.commons.support.ReflectionSupport;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.testkit.TestContext;

/** Copies of an object that differ from it in one method. */
record Mutants<T>(Class<T> type, T original) {
    static <T extends Plugin> Mutants<T> of(Class<T> service, String id) {
        return new Mutants<>(service, TestContext.standard().provider(service, id));
    }

    /** A seed whose problem has a fault, and so have all that it is centred to. */
    static Seed seed(Seed seed, Function<Mutants<ZeroProblem>, ZeroProblem> fault) {
        return new Seed(lasting(seed.problem(), fault), seed.y(), seed.birth(), seed.bounds(), seed.kept());
    }

    private static ZeroProblem lasting(ZeroProblem problem, Function<Mutants<ZeroProblem>, ZeroProblem> fault) {
        ZeroProblem wrong = fault.apply(new Mutants<>(ZeroProblem.class, problem));
        return new Mutants<>(ZeroProblem.class, wrong)
                .around("centredAt", ZeroProblem.class, next -> lasting(next, fault));
    }

    /** With the method's result changed. */
    <R> T around(String method, Class<R> result, UnaryOperator<R> change) {
        return replacing(method, (arguments, call) -> change.apply(result.cast(call.get())));
    }

    /** With a constant in place of the method. */
    T answering(String method, Object answer) {
        return replacing(method, (arguments, call) -> answer);
    }

    /** With a look at the method's arguments, which may replace them. */
    T before(String method, Consumer<Object[]> look) {
        return replacing(method, (arguments, call) -> {
            look.accept(arguments);
            return call.get();
        });
    }

    /** The replacement is given the arguments, and a call of the original with them. */
    T replacing(String name, BiFunction<Object[], Supplier<Object>, Object> replacement) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Supplier<Object> call = () -> ReflectionSupport.invokeMethod(method, original, arguments);
                    return method.getName().equals(name) ? replacement.apply(arguments, call) : call.get();
                }));
    }
}
