package dev.hornbook.engine.jit;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Finds the Java methods that generated code calls, so that no signature is written twice. */
final class Methods {
    private final Map<Class<?>, Map<String, Method>> byOwner = new HashMap<>();

    Method find(Class<?> owner, String name) {
        return Objects.requireNonNull(
                byOwner.computeIfAbsent(owner, Methods::index).get(name), name);
    }

    private static Map<String, Method> index(Class<?> owner) {
        Map<String, Method> byName = new HashMap<>();
        for (Method method : owner == Support.class ? owner.getDeclaredMethods() : owner.getMethods()) {
            Method other = byName.get(method.getName());
            if (other == null || other.getParameterCount() < method.getParameterCount()) {
                byName.put(method.getName(), method);
            }
        }
        return byName;
    }
}
