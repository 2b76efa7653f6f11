package dev.hornbook.engine.x64;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Hornbook asks of HotSpot through JVMCI, the interface by which a compiler written in Java hands it machine code. A
 * Java may lack that interface, and has it only when options ask for it, so it is reached by reflection.
 *
 * <p>A method that was given code is called like one that HotSpot has compiled. Its first six arguments are in RSI, RDX,
 * RCX, R8, R9 and RDI, the others lie above the return address, and the result is in RAX. It must keep RBP, R12 and R15.
 * Java's collector waits until it returns, so meanwhile no object moves.
 */
public final class HotSpot {
    private static final String API = "jdk.vm.ci.";

    /** The releases of Java on which the facts above have been checked. */
    private static final int NEWEST_JAVA = 25;

    /**
     * Two instructions that do nothing, which HotSpot overwrites with a jump when it drops the code; then a comparison, in
     * whose operand newer releases keep a note about the method.
     */
    private static final byte[] PROLOGUE = {
        0x0F, 0x1F, 0x44, 0, 0, 0x0F, 0x1F, 0, 0x41, (byte) 0x81, 0x7F, 0x20, 0, 0, 0, 0
    };

    private static final int BARRIER_AT = 8;

    private final Object metaAccess;
    private final Object codeCache;
    private final Object constants;
    private final Object settings;
    private final Object unsafe;
    private final Method fieldOffset;

    private HotSpot() throws ReflectiveOperationException {
        Object runtime = call(null, "runtime.JVMCI", "getRuntime");
        skipListeners(runtime);
        Object backend = call(runtime, "runtime.JVMCIRuntime", "getHostJVMCIBackend");
        metaAccess = call(backend, "runtime.JVMCIBackend", "getMetaAccess");
        codeCache = call(backend, "runtime.JVMCIBackend", "getCodeCache");
        Object store = call(runtime, "hotspot.HotSpotJVMCIRuntime", "getConfigStore");
        constants = call(store, "hotspot.HotSpotVMConfigStore", "getConstants");
        settings = make("hotspot.HotSpotVMConfigAccess", Arrays.asList(store));
        // JVMCI knows the offsets too, but searches all the fields of a class for each.
        unsafe = unsafe();
        fieldOffset = unsafe.getClass().getMethod("objectFieldOffset", Field.class);
    }

    /** The JDK's own, if the options export it. The other has annotations, for which reflection would generate two classes. */
    private static Object unsafe() throws ReflectiveOperationException {
        try {
            return Class.forName("jdk.internal.misc.Unsafe")
                    .getMethod("getUnsafe")
                    .invoke(null);
        } catch (IllegalAccessException notExported) {
            Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            return instance.get(null);
        }
    }

    /** Whether this system is one that Hornbook has machine code for, and Java was started with the interface. */
    public static boolean isOffered() {
        Module api = ModuleLayer.boot().findModule("jdk.internal.vm.ci").orElse(null);
        return api != null
                && api.isExported(API + "hotspot", HotSpot.class.getModule())
                && System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64")
                && Runtime.version().feature() <= NEWEST_JAVA;
    }

    public static HotSpot connect() throws ReflectiveOperationException {
        return new HotSpot();
    }

    /** The distance of a field from the start of its object, in bytes. */
    public int offset(Field field) throws ReflectiveOperationException {
        return ((Long) fieldOffset.invoke(unsafe, field)).intValue();
    }

    /** Refuses a collector for which even reading a reference takes more than a load. */
    public References references() throws ReflectiveOperationException {
        boolean onlyCards = isOn("UseSerialGC") || isOn("UseParallelGC");
        if (!onlyCards && !isOn("UseG1GC")) {
            throw new NoSuchFieldException("plain references");
        }
        boolean narrow = isOn("UseCompressedOops");
        return new References(
                narrow,
                narrow ? (int) datum("Universe_narrow_oop_shift") : 0,
                narrow && datum("Universe_narrow_oop_base") != 0,
                onlyCards ? datum("cardtable_start_address") : 0,
                (int) datum("cardtable_shift"));
    }

    /** JVMCI would open every jar to look for listeners, which takes as long as all the rest. If this fails, it still does. */
    private static void skipListeners(Object runtime) {
        for (Field field : runtime.getClass().getDeclaredFields()) {
            if (field.getName().equals("vmEventListeners") && field.trySetAccessible()) {
                try {
                    field.set(runtime, List.of());
                } catch (IllegalAccessException | IllegalArgumentException otherRelease) {
                    return;
                }
            }
        }
    }

    private boolean isOn(String flag) throws ReflectiveOperationException {
        return (Boolean) call(settings, "hotspot.HotSpotVMConfigAccess", "getFlag", flag, Boolean.class);
    }

    private long datum(String name) throws ReflectiveOperationException {
        return (Long) call(
                settings, "hotspot.HotSpotVMConfigAccess", "getFieldValue", "CompilerToVM::Data::" + name, Long.class);
    }

    /** The distance of the first element from the start of an array; the kind is {@code Long}, {@code Int} or {@code Byte}. */
    public int arrayStart(String kind) throws ReflectiveOperationException {
        return (Integer) call(
                metaAccess,
                "meta.MetaAccessProvider",
                "getArrayBaseOffset",
                type("meta.JavaKind").getField(kind).get(null));
    }

    /** Makes code the body of a native method. HotSpot may drop it again, and a call then raises {@link UnsatisfiedLinkError}. */
    public void implement(Method method, byte[] body) throws ReflectiveOperationException {
        byte[] code = Arrays.copyOf(PROLOGUE, PROLOGUE.length + body.length);
        System.arraycopy(body, 0, code, PROLOGUE.length, body.length);
        Object resolved = call(metaAccess, "meta.MetaAccessProvider", "lookupJavaMethod", method);
        List<@Nullable Object> parts = parts(method.getName(), code, true);
        parts.addAll(List.of(resolved, -1, 1, 0L, false));
        call(
                codeCache,
                "code.CodeCacheProvider",
                "setDefaultCode",
                resolved,
                make("hotspot.HotSpotCompiledNmethod", parts));
    }

    /** The address of memory from which code may run. It is never given back. */
    long reserve(int bytes) throws ReflectiveOperationException {
        Object blank = make("hotspot.HotSpotCompiledCode", parts("Prolog", new byte[bytes], false));
        return (Long) call(
                call(codeCache, "code.CodeCacheProvider", "addCode", null, blank, null, null),
                "code.InstalledCode",
                "getEntryPoint");
    }

    /** The description of code that has no frame, refers to no object and assumes nothing. */
    private List<@Nullable Object> parts(String name, byte[] code, boolean isMethod)
            throws ReflectiveOperationException {
        Object barrier = isMethod ? constant("ENTRY_BARRIER_PATCH") : null;
        Object sites = Array.newInstance(type("code.site.Site"), barrier == null ? 1 : 2);
        Array.set(sites, 0, make("code.site.Mark", Arrays.asList(0, constant("VERIFIED_ENTRY"))));
        if (barrier != null) {
            Array.set(sites, 1, make("code.site.Mark", Arrays.asList(BARRIER_AT, barrier)));
        }
        return new ArrayList<>(Arrays.asList(
                name,
                code,
                code.length,
                sites,
                none("meta.Assumptions$Assumption"),
                none("meta.ResolvedJavaMethod"),
                none("hotspot.HotSpotCompiledCode$Comment"),
                new byte[0],
                1,
                none("code.site.DataPatch"),
                true,
                0,
                null));
    }

    private @Nullable Integer constant(String name) {
        return ((Map<?, ?>) constants).get("CodeInstaller::" + name) instanceof Long value ? value.intValue() : null;
    }

    private static Object none(String element) throws ClassNotFoundException {
        return Array.newInstance(type(element), 0);
    }

    private static Object make(String name, List<@Nullable Object> arguments) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type(name).getConstructors()) {
            if (constructor.getParameterCount() == arguments.size()) {
                return constructor.newInstance(arguments.toArray());
            }
        }
        throw new NoSuchMethodException(name);
    }

    private static Object call(@Nullable Object receiver, String owner, String name, @Nullable Object... arguments)
            throws ReflectiveOperationException {
        for (Method method : type(owner).getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                return method.invoke(receiver, arguments);
            }
        }
        throw new NoSuchMethodException(owner + "." + name);
    }

    private static Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(API + name);
    }
}
