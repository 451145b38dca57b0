package org.pleat.study.internal.sweep;

import java.io.Serializable;
import java.util.List;

/** One point of a sweep: its number, from 0, and a value for each varied parameter. */
record DesignPoint(int number, List<Double> values) implements Serializable {}
