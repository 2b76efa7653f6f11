package dev.hornbook.ide.cli.options;

import picocli.CommandLine.Option;

/** {@code --help} for a subcommand, which has no version of its own. */
public final class HelpOption {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help message and exit.")
    boolean wanted;
}
