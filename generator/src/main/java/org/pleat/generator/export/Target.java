package org.pleat.generator.export;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pleat.spec.text.InputException;

/** What kernels can be exported for. The files need nothing of Pleat. */
public enum Target {
    /** A header and a C99 file: the density, the stresses and the tangent at a point. */
    C,
    /** Element kernels in C with the UFCx signature, and a Python module that makes DOLFINx's forms of them. */
    UFCX,
    /** A user material for Abaqus/Standard. */
    UMAT,
    /** A user material for CalculiX. */
    CALCULIX;

    /** The target of a {@link #key()}. Any other word is an {@link InputException}. */
    public static Target of(String key) {
        List<String> keys = Stream.of(values()).map(Target::key).toList();
        if (!keys.contains(key)) {
            throw new InputException("'" + key + "' is nothing that can be exported to")
                    .help("the targets are " + String.join(", ", keys));
        }
        return values()[keys.indexOf(key)];
    }

    /** Its name in small letters. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
