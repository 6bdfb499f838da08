package org.tailwatch.host.selfexciting;

import picocli.CommandLine.Command;

/** The {@code selfexciting} commands. */
@Command(
        name = "selfexciting",
        description = "The self-exciting jump model of daily returns: filter, learn, and price options.",
        subcommands = {FilterCommand.class, LearnCommand.class, PriceCommand.class})
public final class SelfExcitingCommand {}
