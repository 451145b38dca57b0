package org.pleat.runtime.model;

/** A whole field or one of its components: what a boundary condition or a load applies to. */
public sealed interface FieldPart permits Field, Field.Component {
    Field field();

    /** The first component within the field, from 0. */
    int firstComponent();

    /** The number of components. */
    int size();
}
