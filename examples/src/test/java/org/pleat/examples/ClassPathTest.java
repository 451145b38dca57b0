package org.pleat.examples;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The other tests here run the programs on this same class path. */
class ClassPathTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.matheclipse.core.expression.F",
                "edu.jas.poly.GenPolynomial",
                "com.palantir.javapoet.JavaFile",
                "org.pleat.generator.Generator",
                "org.pleat.spec.model.Model"
            })
    void theProgramsRunWithoutWhatGeneratedTheirKernels(String className) {
        assertThatThrownBy(() -> Class.forName(className)).isInstanceOf(ClassNotFoundException.class);
    }
}
