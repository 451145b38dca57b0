package org.pleat.generator.compile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import org.pleat.runtime.kernel.Kernels;

/** Compiled kernels: the public class's name, and the bytes of it and of its nested classes by name. */
public record ClassFiles(String mainClass, Map<String, byte[]> classes) {
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(mainClass);
            for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeInt(entry.getValue().length);
                out.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static ClassFiles fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            String mainClass = in.readUTF();
            Map<String, byte[]> classes = new TreeMap<>();
            while (in.available() > 0) {
                classes.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            return new ClassFiles(mainClass, classes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Loads the classes in a loader of their own, so that different models may share a class name. */
    public <T> T load(Class<T> type) {
        ClassLoader loader = new ClassLoader(Kernels.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] bytes = classes.get(name);
                return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
            }
        };
        try {
            return loader.loadClass(mainClass).asSubclass(type).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load the kernels " + mainClass, e);
        }
    }
}
