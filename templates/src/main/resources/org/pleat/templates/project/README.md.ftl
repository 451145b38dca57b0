# ${title}

A finite-element simulator whose kernels Pleat generates from a written energy. It needs a JDK (17 or later), Maven, and
Pleat ${pleatVersion}: run `mvn install -DskipTests` once in Pleat's checkout.

```sh
mvn -q compile exec:exec   # runs the program
mvn verify                 # runs the tests, and proves the model's derivatives and checks
```

| File | Holds |
| --- | --- |
| `src/main/energy/plate.energy` | The model. Edit it, and the next build generates `PlateKernels` again. |
| `src/main/java/${packageName?replace(".", "/")}/Main.java` | The mesh, the supports and the load |
| `src/test/java/${packageName?replace(".", "/")}/MainTest.java` | Tests that hold for any stable plate |

Each further `.energy` file becomes a class of its own, under `target/generated-sources/pleat`. In Pleat's checkout,
`docs/language.md` describes energies, and `docs/java.md` the Java API and the plugin's settings.
