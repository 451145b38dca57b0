package org.pleat.cli.sweep;

import java.io.Serializable;
import java.util.List;

/** One point of a sweep: its number, from 0, and a value for each varied parameter. */
public record Design(int number, List<Double> values) implements Serializable {}
