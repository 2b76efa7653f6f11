package dev.hornbook.ide.cli;

import dev.hornbook.ide.session.Release;
import picocli.CommandLine.IVersionProvider;

/** The answer to {@code --version}. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"Hornbook " + Release.number()};
    }
}
