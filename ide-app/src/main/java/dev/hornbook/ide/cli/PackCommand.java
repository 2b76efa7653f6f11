package dev.hornbook.ide.cli;

import dev.hornbook.engine.Catalog;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.HelpOption;
import dev.hornbook.ide.packs.InstalledPacks;
import dev.hornbook.ide.packs.PackDescription;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hornbook pack install|list|remove}. */
@Command(name = "pack", description = "Installs, lists and removes packs.")
final class PackCommand {
    @Mixin
    final HelpOption help = new HelpOption();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Command(name = "install", description = "Installs a pack. None of its code is run.")
    int install(
            @Mixin HelpOption wanted,
            @Option(names = "--upgrade", description = "Replace a pack of the same name.") boolean upgrade,
            @Parameters(paramLabel = "SOURCE", description = "A folder, a zip, tar or tgz archive, or a git URL.")
                    String source) {
        try {
            PackDescription pack = packs().install(source, upgrade);
            spec.commandLine()
                    .getOut()
                    .println(("installed " + pack.name() + " " + pack.version()).strip() + " in " + pack.folder());
            List<String> present =
                    packs().list().stream().map(PackDescription::name).toList();
            pack.requires().stream()
                    .filter(name -> !present.contains(name))
                    .forEach(name -> tell("warning: it requires " + name + ", which is not installed"));
            if (pack.hasNativeCode()) {
                tell("warning: it has native code, which Hornbook neither builds nor loads");
            }
            return 0;
        } catch (IOException | UncheckedIOException failure) {
            return tell("hornbook: cannot install " + source + ": " + failure.getMessage());
        }
    }

    @Command(name = "list", description = "Lists the packs that programs can use, those of SWI-Prolog too.")
    int list(@Mixin HelpOption wanted) {
        try {
            for (PackDescription pack : packs().list()) {
                spec.commandLine()
                        .getOut()
                        .println(String.join(
                                "\t",
                                pack.name(),
                                pack.version(),
                                pack.title(),
                                pack.folder().toString()));
            }
            return 0;
        } catch (IOException failure) {
            return tell("hornbook: cannot list the packs: " + failure.getMessage());
        }
    }

    @Command(name = "remove", description = "Removes a pack that Hornbook has installed.")
    int remove(
            @Mixin HelpOption wanted, @Parameters(paramLabel = "NAME", description = "The pack's name.") String name) {
        try {
            packs().remove(name);
            spec.commandLine().getOut().println("removed " + name);
            return 0;
        } catch (IOException failure) {
            return tell("hornbook: cannot remove " + name + ": " + failure.getMessage());
        }
    }

    private static InstalledPacks packs() {
        return new InstalledPacks(Catalog.packHomes());
    }

    private int tell(String problem) {
        spec.commandLine().getErr().println(problem);
        return ExitStatus.ERROR;
    }
}
