package org.lagfold.study;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Plugin;
import org.lagfold.study.loading.Provenance;

/**
 * Names the provider that returned null, which the API allows nowhere. The null breaks its caller, and the trace would
 * blame that one.
 *
 * <p>Work that has broken down in this way is repeated, with a proxy standing in for each provider, and for each mesh,
 * stepper, problem or function that it hands out. Only the repetition has proxies, since they are slow and cannot be
 * cast to a plugin's own classes. So no culprit is found if such a cast comes before the null. lagfold's own jars go
 * without, since their build proves that they return no null.
 */
final class NullGuard implements InvocationHandler {
    /**
     * What is needed of a class.
     *
     * @param roles the interfaces through which others call it; none if it needs no guard
     * @param parts the components, if it is a record of the API
     */
    private record Shape(List<Class<?>> roles, List<RecordComponent> parts) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            if (isApi(type)) {
                return new Shape(List.of(), type.isRecord() ? List.of(type.getRecordComponents()) : List.of());
            }
            return new Shape(Provenance.isOwn(type) ? List.of() : List.copyOf(roles(type)), List.of());
        }
    };

    /** Work that can be done again with other providers, and that then stores and reports nothing. */
    interface Repetition {
        void run(Plugins plugins) throws IOException;
    }

    private final Object target;
    private final String who;
    private final Consumer<ComputationException> breaches;

    private NullGuard(Object target, String who, Consumer<ComputationException> breaches) {
        this.target = target;
        this.who = who;
        this.breaches = breaches;
    }

    /** The last null that a provider returned, if the trouble came from a null and the repetition ends likewise. */
    static Optional<ComputationException> culprit(Throwable trouble, Plugins plugins, Repetition work) {
        if (!comesFromNull(trouble)
                || plugins.all().stream()
                        .allMatch(provider -> Provenance.isOwn(provider.plugin().getClass()))) {
            return Optional.empty();
        }
        AtomicReference<@Nullable ComputationException> last = new AtomicReference<>();
        try {
            work.run(plugins.replacing(provider -> (Plugin) guard(
                    provider.plugin(),
                    provider.service().describe(provider.plugin().id()),
                    last::set)));
            return Optional.empty();
        } catch (Throwable again) {
            return comesFromNull(again) ? Optional.ofNullable(last.get()) : Optional.empty();
        }
    }

    /** A pool of threads wraps what its tasks throw. */
    private static boolean comesFromNull(Throwable trouble) {
        Set<Throwable> seen = new HashSet<>();
        return Stream.iterate(trouble, cause -> cause != null && seen.add(cause), Throwable::getCause)
                .anyMatch(NullPointerException.class::isInstance);
    }

    /** The object that a guard stands in for, and any other as it is. */
    private static Object bare(Object value) {
        return Proxy.isProxyClass(value.getClass()) && Proxy.getInvocationHandler(value) instanceof NullGuard guard
                ? guard.target
                : value;
    }

    @SuppressWarnings("ReferenceEquality")
    private static Object guard(Object value, String who, Consumer<ComputationException> breaches) {
        List<Class<?>> roles = SHAPES.get(value.getClass()).roles();
        if (roles.isEmpty() || bare(value) != value) {
            return value;
        }
        return Proxy.newProxyInstance(
                Plugin.class.getClassLoader(), roles.toArray(Class<?>[]::new), new NullGuard(value, who, breaches));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        for (int k = 0; arguments != null && k < arguments.length; k++) {
            if (arguments[k] != null) {
                arguments[k] =
                        target instanceof Plugin ? map(arguments[k], this::bareIfOwn, method) : bareIfOwn(arguments[k]);
            }
        }
        Object answer;
        try {
            answer = method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
        if (method.getReturnType() == void.class
                || (answer != null && method.getReturnType().isPrimitive())) {
            return answer;
        }
        return map(answer, part -> part == target ? proxy : guard(part, who, breaches), method);
    }

    /** A plugin gets its own objects back as they were, since it may know their classes. */
    @SuppressWarnings("ReferenceEquality")
    private Object bareIfOwn(Object value) {
        Object bare = bare(value);
        return bare != value
                        && bare.getClass()
                                .getProtectionDomain()
                                .equals(target.getClass().getProtectionDomain())
                ? bare
                : value;
    }

    /** Changes a value, or the parts of an optional, a list or a record. What does not change is not copied. */
    private @Nullable Object map(@Nullable Object value, UnaryOperator<Object> change, Method method)
            throws ReflectiveOperationException {
        if (value == null) {
            breaches.accept(Contracts.broken(
                    who, "null from " + method.getDeclaringClass().getSimpleName() + "." + method.getName()));
            return null;
        }
        if (value instanceof Optional<?> optional) {
            return changed(optional.stream().toList(), change, method)
                    .<Object>map(content -> Optional.of(content.get(0)))
                    .orElse(value);
        }
        if (value instanceof List<?> items) {
            return changed(items, change, method)
                    .<Object>map(Collections::unmodifiableList)
                    .orElse(value);
        }
        List<RecordComponent> parts = SHAPES.get(value.getClass()).parts();
        if (parts.isEmpty()) {
            return change.apply(value);
        }
        List<Object> components = new ArrayList<>();
        for (RecordComponent part : parts) {
            components.add(part.getAccessor().invoke(value));
        }
        Optional<List<Object>> changed = changed(components, change, method);
        if (changed.isEmpty()) {
            return value;
        }
        Constructor<?> canonical = value.getClass()
                .getConstructor(parts.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
        return canonical.newInstance(changed.get().toArray());
    }

    @SuppressWarnings("ReferenceEquality")
    private Optional<List<Object>> changed(List<?> items, UnaryOperator<Object> change, Method method)
            throws ReflectiveOperationException {
        List<Object> mapped = new ArrayList<>(items.size());
        boolean differs = false;
        for (Object item : items) {
            Object next = map(item, change, method);
            differs |= next != item;
            mapped.add(next);
        }
        return differs ? Optional.of(mapped) : Optional.empty();
    }

    private static Set<Class<?>> roles(Class<?> type) {
        Set<Class<?>> roles = new LinkedHashSet<>();
        if (type.isInterface() && !type.isSealed() && (isApi(type) || isFunction(type))) {
            roles.add(type);
        }
        Stream.concat(Stream.of(type.getInterfaces()), Stream.<Class<?>>ofNullable(type.getSuperclass()))
                .forEach(parent -> roles.addAll(roles(parent)));
        return roles;
    }

    private static boolean isApi(Class<?> type) {
        return (type.getPackageName() + ".").startsWith("org.lagfold.api.");
    }

    private static boolean isFunction(Class<?> type) {
        return type.getPackageName().equals("java.util.function");
    }
}
