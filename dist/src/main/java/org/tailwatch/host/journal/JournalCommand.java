package org.tailwatch.host.journal;

import org.tailwatch.host.replay.JournalReplayCommand;
import picocli.CommandLine.Command;

/** The {@code journal} group of commands. */
@Command(
        name = "journal",
        description = "Replay, verify or list the journal of a book or a universe. None of these changes it.",
        subcommands = {JournalReplayCommand.class, VerifyCommand.class, DumpCommand.class})
public final class JournalCommand {}
