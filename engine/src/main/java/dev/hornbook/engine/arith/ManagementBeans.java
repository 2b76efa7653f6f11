package dev.hornbook.engine.arith;

import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;

/** Finds Java's clocks. The public way first sets up all of Java's management, which takes as long as loading a small program. */
public final class ManagementBeans {
    private ManagementBeans() {}

    /** Asks the JDK's own maker of the bean, if the launcher has exported that. */
    public static <T extends PlatformManagedObject> T find(Class<T> type) {
        try {
            return type.cast(Class.forName("sun.management.ManagementFactoryHelper")
                    .getMethod("get" + type.getSimpleName())
                    .invoke(null));
        } catch (ReflectiveOperationException notExported) {
            return ManagementFactory.getPlatformMXBean(type);
        }
    }
}
