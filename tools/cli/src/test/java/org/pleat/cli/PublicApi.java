package org.pleat.cli;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Lists what a program can use. {@code java -cp JARS PublicApi.java JAR…} prints the list of a release, from which what is marked {@code Internal} is then struck. */
final class PublicApi {
    private static final String API = "org/pleat/(runtime/(?!internal/|store/).*|generator/[^/]*|spec/model/Definitions"
            + "|spec/text/InputException|generator/verify/(Verifier|Verification|Finding.*))\\.class";

    private PublicApi() {}

    public static void main(String[] jars) throws IOException, ClassNotFoundException {
        for (String jar : jars) {
            try (ZipFile zip = new ZipFile(jar)) {
                for (String name : zip.stream().map(ZipEntry::getName).sorted().toList()) {
                    if (name.matches(API)) {
                        of(name.replace(".class", "").replace('/', '.')).forEach(System.out::println);
                    }
                }
            }
        }
    }

    /** A line for the class, and one for each of its public members. Each starts with the class's name. */
    static List<String> of(String className) throws ClassNotFoundException {
        Class<?> type = Class.forName(className, false, PublicApi.class.getClassLoader());
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!Modifier.isPublic(outer.getModifiers())) {
                return List.of();
            }
        }
        List<String> lines = new ArrayList<>(List.of(className));
        Stream.of(type.getConstructors(), type.getMethods(), type.getFields())
                .flatMap(Arrays::stream)
                .filter(member -> !member.isSynthetic())
                .filter(member -> member.getDeclaringClass().getName().startsWith("org.pleat"))
                .filter(member -> !member.getName().matches("equals|hashCode|toString"))
                .map(member -> className + " " + describe(member).replaceAll("\\b([a-z]+\\.)+", ""))
                .sorted()
                .forEach(lines::add);
        return lines;
    }

    private static String describe(Member member) {
        String kind = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field field) {
            return kind + field.getGenericType().getTypeName() + " " + field.getName();
        }
        return kind
                + (member instanceof Method method
                        ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                        : "new")
                + Arrays.stream(((Executable) member).getGenericParameterTypes())
                        .map(t -> t.getTypeName())
                        .toList();
    }
}
