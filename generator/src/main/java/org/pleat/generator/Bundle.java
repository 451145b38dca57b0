package org.pleat.generator;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A generator's results, in a form that can be sent to another machine. */
public record Bundle(Map<List<String>, byte[]> entries) implements Serializable {}
