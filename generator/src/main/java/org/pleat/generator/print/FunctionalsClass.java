package org.pleat.generator.print;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.function.IntFunction;
import javax.lang.model.element.Modifier;
import org.pleat.generator.element.FunctionalProgram;
import org.pleat.generator.element.Programs;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.Tabulator;

/** Writes one class that makes the tabulator of each of an objective's integrals, by its number. */
public final class FunctionalsClass {
    public static final String NAME = "org.pleat.loaded.Functionals";

    private FunctionalsClass() {}

    public static String source(List<FunctionalProgram> programs) {
        ClassName name = ClassName.bestGuess(NAME);
        TypeSpec.Builder type = TypeSpec.classBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(ParameterizedTypeName.get(IntFunction.class, Tabulator.class));
        MethodSpec.Builder apply =
                KernelsClass.override("apply").returns(Tabulator.class).addParameter(int.class, "number");
        for (int i = 0; i < programs.size(); i++) {
            Program program = programs.get(i).program();
            type.addType(
                    JavaPrinter.print(program, "Integral" + i, "", Tabulator.class, Programs.tabulatorSizes(program)));
            apply.addStatement("if (number == $L) return new Integral$L()", i, i);
        }
        apply.addStatement("throw new $T(number)", IndexOutOfBoundsException.class);
        return JavaFile.builder(
                        name.packageName(), type.addMethod(apply.build()).build())
                .build()
                .toString();
    }

    public static String cSource(FunctionalProgram functional) {
        return CPrinter.print(functional.program(), List.of(Listing.BANNER + " a measure."), functional.rows());
    }
}
