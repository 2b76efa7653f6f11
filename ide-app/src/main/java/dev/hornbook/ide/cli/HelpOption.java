package dev.hornbook.ide.cli;

import picocli.CommandLine.Option;

/** {@code --help} for a subcommand, which has no version of its own. */
final class HelpOption {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help message and exit.")
    boolean wanted;
}
