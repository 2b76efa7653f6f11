package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PamListing;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hornbook pam PATH NAME/ARITY}: prints a predicate's code. */
@Command(name = "pam", description = "Prints the PAM code of a predicate, with its event descriptors.")
public final class PamCommand extends PrologCommand {
    @Parameters(index = "0", paramLabel = "PATH", description = "A file, folder or project.")
    Path path = Path.of("");

    @Parameters(index = "1", paramLabel = "NAME/ARITY", description = "The predicate; NAME//ARITY for a grammar rule.")
    String predicate = "";

    @Override
    List<Path> paths() {
        return List.of(path);
    }

    @Override
    int run(Engine engine, List<Project> projects) {
        Matcher parts = Pattern.compile("'?(.+?)'?(//?)(\\d{1,6})").matcher(predicate);
        if (!parts.matches()) {
            err().println("hornbook: expected NAME/ARITY, such as parent/2, not '" + predicate + "'");
            return ExitStatus.ERROR;
        }
        int arity = Integer.parseInt(parts.group(3)) + (parts.group(2).length() == 2 ? 2 : 0);
        Optional<String> listing = PamListing.of(engine, new Indicator(parts.group(1), arity));
        listing.ifPresentOrElse(
                out()::print, () -> err().println("hornbook: " + path + " has no predicate " + predicate));
        return listing.isPresent() ? 0 : ExitStatus.FAILURE;
    }
}
