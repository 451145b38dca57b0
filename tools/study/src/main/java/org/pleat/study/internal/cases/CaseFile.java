package org.pleat.study.internal.cases;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.mesh.GmshFile;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.ModelFiles;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.study.internal.data.DecimalMark;
import org.pleat.study.internal.data.NumericTable;
import org.pleat.study.internal.data.SampledField;
import org.tomlj.Toml;

/** A parsed case file, with the caller's changes applied. Nothing in it has been evaluated yet. */
public final class CaseFile {
    /** The newest version of the case format. */
    public static final int VERSION = 1;

    private static final String[] KEYS = Stream.concat(
                    Stream.of(
                            "version",
                            "model",
                            "parameters",
                            "mesh",
                            "regions",
                            "boundary",
                            "subdomain",
                            "point",
                            "hinge",
                            "periodic",
                            "bounds",
                            "data",
                            "modes",
                            "design",
                            "load",
                            "start",
                            "method",
                            "path",
                            "measures"),
                    OutputPlugin.ALL.stream().map(OutputPlugin::key))
            .toArray(String[]::new);

    private static final String WARNING = "warning: ";

    private final Source source;
    private final Path folder;
    private final List<String> settings;
    private final Entry root;

    /** The files that the case names are read once, so that every design of a sweep sees the same. */
    private @Nullable Definitions definitions;

    private byte @Nullable [] meshBytes;
    private @Nullable GmshFile mesh;
    private final Map<String, Source> dataTexts = new TreeMap<>();
    private final Map<List<String>, SampledField> samples = new LinkedHashMap<>();

    /** @param settings changes of the form {@code dotted.key=value} */
    public CaseFile(Source source, Path folder, List<String> settings) {
        this.source = source;
        this.folder = folder;
        this.settings = List.copyOf(settings);
        root = TomlReader.read(source);
        settings.forEach(this::apply);
        root.find("version").ifPresent(CaseFile::checkVersion);
        root.only(KEYS);
    }

    /** A case with all the files that it names, in a form that can be sent to another machine. */
    public record Packed(
            Source source,
            List<String> settings,
            Definitions.Packed model,
            byte @Nullable [] mesh,
            Map<String, Source> data)
            implements Serializable {
        public CaseFile unpack() {
            CaseFile file = new CaseFile(source, Path.of(""), settings);
            file.definitions = model.unpack();
            file.meshBytes = mesh;
            file.dataTexts.putAll(data);
            return file;
        }
    }

    /** Takes in the files of the mesh and the data if a {@link Simulation} has read them. */
    public synchronized Packed pack() {
        return new Packed(source, settings, definitions().pack(), meshBytes, Map.copyOf(dataTexts));
    }

    public Source source() {
        return source;
    }

    public List<String> settings() {
        return settings;
    }

    public String name() {
        return nameOf(source);
    }

    /** The file's name without its ending. */
    public static String nameOf(Source source) {
        return source.fileName().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Reads the model's files. */
    public synchronized Definitions definitions() {
        if (definitions == null) {
            ModelFiles files = new ModelFiles();
            root.get("model").items().forEach(item -> files.add(item.text(), folder, item.span()));
            definitions = files.merge();
        }
        return definitions;
    }

    /** Reads the Gmsh file that an entry names. */
    synchronized GmshFile mesh(Entry file) {
        if (mesh == null) {
            mesh = file.blame(() -> {
                Path path = folder.resolve(file.text().replace('\\', '/')).normalize();
                try {
                    meshBytes = meshBytes == null ? GmshFile.readBytes(path) : meshBytes;
                } catch (IOException e) {
                    throw file.error("cannot read " + path + ": "
                            + (e instanceof NoSuchFileException
                                    ? "there is no such file"
                                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
                }
                return GmshFile.parse(path.toString(), meshBytes);
            });
        }
        return mesh;
    }

    /** Reads some columns of the data file that an entry names. */
    synchronized SampledField samples(Entry file, int dimension, List<String> columns, DecimalMark mark) {
        List<String> key =
                Stream.concat(Stream.of(file.text()), columns.stream()).toList();
        try {
            Source text = dataTexts.computeIfAbsent(
                    file.text(),
                    name -> NumericTable.text(
                            folder.resolve(name.replace('\\', '/')).normalize()));
            return samples.computeIfAbsent(key, unused -> new SampledField(text, dimension, columns, mark));
        } catch (InvalidPathException e) {
            throw file.error("cannot read " + file.text() + ": " + e.getReason());
        } catch (InputException e) {
            throw e.place().isPresent() ? e : e.note(file.span(), "the file is named");
        }
    }

    /** The text of each data file that has been read. */
    synchronized List<String> dataTexts() {
        return dataTexts.values().stream().map(Source::text).toList();
    }

    /** What the user should know about the files that have been read. */
    public synchronized List<String> notices() {
        return Stream.concat(
                        meshNotices().filter(notice -> !notice.startsWith(WARNING)),
                        samples.values().stream().flatMap(field -> field.table().notices().stream()))
                .toList();
    }

    /** The likely mistakes in them. */
    public synchronized List<String> warnings() {
        return Stream.concat(
                        meshNotices()
                                .filter(notice -> notice.startsWith(WARNING))
                                .map(notice -> notice.substring(WARNING.length())),
                        samples.values().stream().flatMap(field -> field.table().warnings().stream()))
                .toList();
    }

    private Stream<String> meshNotices() {
        return mesh == null ? Stream.empty() : mesh.notices().stream();
    }

    Entry root() {
        return root;
    }

    private static void checkVersion(Entry version) {
        if (!version.value().equals((long) VERSION)) {
            throw version.error("this Pleat reads case files of version " + VERSION + ", not " + version.value());
        }
    }

    private void apply(String setting) {
        int equals = setting.indexOf('=');
        if (equals < 1 || setting.lines().count() != 1) {
            throw new InputException("`set` takes key=value, not '" + setting + "'")
                    .help("for example, `set` parameters.c1=10");
        }
        String key = setting.substring(0, equals).strip();
        String value = setting.substring(equals + 1).strip();
        // A shell strips quotes, so a value that is not TOML, and opens no list, table or string, is a string.
        boolean bare = Toml.parse("key = " + value).hasErrors() && !value.matches("[\\[{\"'].*");
        Entry change = TomlReader.read(
                new Source("`set`", key + " = " + (bare ? "\"" + Toml.tomlEscape(value) + "\"" : value)));
        if (key.matches("\\w+") && !List.of(KEYS).contains(key)) {
            throw new InputException(change.get(key).key(), "unknown key '" + key + "'")
                    .choices(key, "keys", List.of(KEYS))
                    .help("for a parameter, write `set` parameters." + setting);
        }
        if (change.table().size() != 1) {
            throw new InputException("`set` takes key=value, not '" + setting + "'");
        }
        merge(root, change, Toml.parseDottedKey(key).size());
    }

    /** Descends along the dotted key, counting a list's items from 1, and replaces what stands at its end. */
    private static void merge(Entry target, Entry change, int depth) {
        change.table().forEach((key, value) -> {
            if (target.isList()) {
                List<Entry> items = target.items();
                int index = key.matches("\\d{1,6}") ? Integer.parseInt(key) - 1 : -1;
                if (index < 0 || index >= items.size()) {
                    throw new InputException(
                            value.key(), "'" + target.name() + "' is a list: choose an item from 1 to " + items.size());
                }
                if (depth > 1) {
                    merge(items.get(index), value, depth - 1);
                } else {
                    items.set(index, value);
                }
            } else if (depth > 1 && target.find(key).isPresent()) {
                merge(target.get(key), value, depth - 1);
            } else {
                target.table().put(key, value);
            }
        });
    }
}
