package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.term.PrologError;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The operating system: environment variables, commands and waiting. */
final class SystemBuiltins {
    private static final long POLL_MILLISECONDS = 10;

    /** Java cannot change its own environment, so each engine has a copy, which its commands inherit. */
    private static final class Variables {
        /** Windows ignores the case of a name, and spells one of them {@code Path}. */
        final Map<String, String> values =
                File.separatorChar == '\\' ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();

        Variables() {
            values.putAll(System.getenv());
        }
    }

    private SystemBuiltins() {}

    static Map<String, String> variables(Call call) {
        return call.env.state(Variables.class, Variables::new).values;
    }

    @Builtin("getenv(+Name, ?Value)")
    static boolean getenv(Call call) {
        String value = variables(call).get(Texts.any(call, 0));
        return value != null && call.unifyAtom(1, value);
    }

    @Builtin("$environment(-Name, -Value)")
    static Solutions environment(Call call) {
        return Solutions.of(
                new TreeMap<>(variables(call)).entrySet(),
                each -> call.unifyAtom(0, each.getKey()) && call.unifyAtom(1, each.getValue()));
    }

    @Builtin("setenv(+Name, +Value)")
    static void setenv(Call call) {
        String name = Texts.any(call, 0);
        String value = Texts.any(call, 1);
        if (name.isEmpty() || name.indexOf('=') >= 0 || (name + value).indexOf(0) >= 0) {
            throw PrologError.domain("variable_name", call.term(0));
        }
        variables(call).put(name, value);
    }

    @Builtin("unsetenv(+Name)")
    static void unsetenv(Call call) {
        variables(call).remove(Texts.any(call, 0));
    }

    /** The command's output goes to {@code user_output}, which may be a console in a window. It gets no input. */
    @Builtin("shell(+Command, ?Status)")
    static boolean shell(Call call) {
        ProcessBuilder builder = shellFor(call, Texts.any(call, 0)).redirectErrorStream(true);
        try {
            return call.unifyInteger(1, relay(call, builder.start()));
        } catch (IOException failure) {
            throw PrologError.permission("execute", "command", call.term(0));
        }
    }

    private static int relay(Call call, Process process) throws IOException {
        try (Reader output = new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8)) {
            process.getOutputStream().close();
            char[] buffer = new char[4096];
            while (process.isAlive() || output.ready()) {
                call.m.checkStop();
                if (output.ready()) {
                    call.env.streams.userOutput().write(new String(buffer, 0, Math.max(0, output.read(buffer))));
                } else {
                    call.m.strand.pause(POLL_MILLISECONDS * 1_000_000);
                }
            }
            return process.exitValue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }

    /** A signal ends it early, so that {@code sleep/1} can attend to that between calls. */
    @Builtin("$nap(+Seconds)")
    static void nap(Call call) {
        call.env.streams.userOutput().flush();
        double seconds = Numbers.toDouble(call.m.value(call.m.evaluator.evaluate(call.arg(0))));
        call.m.strand.pause((long) (seconds * 1e9));
        call.m.checkStop();
    }

    @Builtin("$digest(+Algorithm, +Text, +Encoding, -Hex)")
    static boolean digest(Call call) {
        byte[] bytes = Texts.any(call, 1)
                .getBytes(call.name(2).equals("octet") ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
        try {
            return call.unifyAtom(
                    3,
                    HexFormat.of()
                            .formatHex(MessageDigest.getInstance(call.name(0)).digest(bytes)));
        } catch (NoSuchAlgorithmException unknown) {
            throw PrologError.domain("algorithm", call.term(0));
        }
    }

    @Builtin("$url_encode(+Text, -Encoded)")
    static boolean urlEncode(Call call) {
        String encoded = URLEncoder.encode(Texts.any(call, 0), StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
        return call.unifyAtom(1, Pattern.compile("%..").matcher(encoded).replaceAll(escape -> escape.group()
                .toLowerCase(Locale.ROOT)));
    }

    @Builtin("$url_decode(+Encoded, -Text)")
    static boolean urlDecode(Call call) {
        try {
            return call.unifyAtom(1, URLDecoder.decode(Texts.any(call, 0), StandardCharsets.UTF_8));
        } catch (IllegalArgumentException malformed) {
            throw PrologError.syntax("illegal_url");
        }
    }

    /** Prepares a command for the system's shell, in the program's folder and with its environment. */
    static ProcessBuilder shellFor(Call call, String command) {
        call.env.outside("run the command " + command);
        ProcessBuilder builder = File.separatorChar == '\\'
                ? new ProcessBuilder("cmd", "/c", command)
                : new ProcessBuilder("/bin/sh", "-c", command);
        builder.directory(call.env.loader.finder.workingDirectory.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables(call));
        call.env.streams.flushAll();
        return builder;
    }
}
