package org.tailwatch.host.journal;

import org.tailwatch.host.replay.JournalReplayCommand;
import picocli.CommandLine.Command;

/** The {@code journal} group of commands. */
@Command(
        name = "journal",
        description = "Replay, verify, list, follow or copy the journal of a book or a universe.",
        subcommands = {
            JournalReplayCommand.class,
            VerifyCommand.class,
            DumpCommand.class,
            FollowCommand.class,
            CopyCommands.Backup.class,
            CopyCommands.Restore.class,
            CopyCommands.Salvage.class
        })
public final class JournalCommand {}
