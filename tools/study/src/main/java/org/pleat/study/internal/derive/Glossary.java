package org.pleat.study.internal.derive;

import java.util.EnumMap;
import java.util.Map;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Prose;

/** Collects a sentence of explanation for each special notation that the document uses. */
final class Glossary {
    /** A notation, with what is said of it. A {@code {}} stands for its symbol. */
    enum Entry {
        GRADIENT("Each {} adds a last index, for the direction."),
        DOT("Tensors side by side, or with a dot, are contracted over the two indices that meet."),
        COLON("A colon contracts the last two indices on its left with the first two on its right."),
        TRIPLE("Three dots contract three indices."),
        PLANAR_CROSS("The cross product of two vectors in the plane is a scalar."),
        NORM("Bars around a tensor give the root of the sum of its squared entries."),
        PRIME("A prime differentiates a function by its argument."),
        SLICE("An index that is a colon keeps its whole axis, as do those left out at the end."),
        UNIT("The {} are the unit vectors."),
        IDENTITY("The unit matrix is {}."),
        PERP("The mark {} turns a vector anticlockwise by a right angle."),
        COFACTOR("The operator {} gives the matrix of cofactors."),
        SYMMETRIC("The operator {} takes the part that is symmetric in the last two indices."),
        JUMP(
                "On an interior facet, {} is the value on the side that the normal points out of, less that on the other."),
        AVERAGE("There, {} is the mean of the two sides."),
        PREVIOUS("The operator {} gives the value at the last accepted step, which is not varied."),
        RATE("The operator {} is the derivative in time."),
        BRANCH("At a corner of a function, the derivative is that of the branch taken."),
        CONTINUED("An indented line that starts without a sign continues a product.");

        private final String sentence;

        Entry(String sentence) {
            this.sentence = sentence;
        }
    }

    private final Map<Entry, Prose> used = new EnumMap<>(Entry.class);

    void note(Entry entry, Box... symbol) {
        used.put(entry, Prose.of(" " + entry.sentence, (Object[]) symbol));
    }

    Prose text() {
        return used.values().stream().reduce(Prose.plain("Bold symbols are vectors and tensors."), Prose::then);
    }
}
