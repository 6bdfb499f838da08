package org.tailwatch.engine.output;

/** What is fixed about a signal. The id lets it cross the ring without its text. */
public record SignalLabel(int id, String kind, String subject) {}
