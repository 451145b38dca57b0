package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has meshio read the VTU files. */
@Tag("slow")
class MeshioTest {
    /** Debian's, for which python3-meshio installs. */
    private static final String PYTHON = "/usr/bin/python3";

    record Vtu(double[][] points, Map<String, int[][]> cells, Map<String, double[][]> arrays) {}

    @TempDir
    Path folder;

    @BeforeAll
    static void needsMeshio() throws Exception {
        Tools.require(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import meshio")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-meshio");
    }

    /** The solution is polynomial, so each array is known at each point. */
    @Test
    void everyArrayHasItsExactValues() throws Exception {
        Files.writeString(folder.resolve("sheet.energy"), """
                field y : P2[2] = x
                field w : P2
                field φ : P1
                energy stretch = inner(grad(y), grad(y))
                energy bend = inner(hess(w), hess(w)) / 2
                energy spring = (φ - x[1])^2 + 4 * φ
                """);
        Path file = Files.writeString(folder.resolve("sheet.toml"), """
                model = "sheet.energy"
                mesh = { rectangle = [2, 1], cells = [3, 2] }
                parameters = { t = 0, bowl = "x[1]^2 + 3 * x[1] * x[2] - 2 * x[2]^2" }
                path = { parameter = "t", values = [1, 2] }
                load."φ" = 6

                [[boundary]]
                on = "boundary"
                value.y = "[2 * x[1] + t * x[2], x[1] * x[2]]"
                value.w = "t * bowl"
                slope.w = "t * dot([2 * x[1] + 3 * x[2], 3 * x[1] - 4 * x[2]], normal)"
                """);
        Command.solve(file, folder);

        for (int t = 1; t <= 2; t++) {
            Vtu vtu = read("solution_000" + (t - 1) + ".vtu");
            assertThat(vtu.points).hasNumberOfRows(18 + 41);
            assertThat(vtu.cells.get("triangle6")).hasDimensions(24, 6);
            for (int i = 0; i < vtu.points.length; i++) {
                double a = vtu.points[i][0];
                double b = vtu.points[i][1];
                double w = t * (a * a + 3 * a * b - 2 * b * b);
                expect(vtu, i, "displacement", 1e-9, a + t * b, a * b - b, w);
                expect(vtu, i, "y", 1e-9, 2 * a + t * b, a * b);
                expect(vtu, i, "w", 1e-9, w);
                expect(vtu, i, "φ", 1e-9, a + 1);
                // The rest are in single precision.
                expect(vtu, i, "stretch", 1e-5, 4 + t * t + a * a + b * b);
                expect(vtu, i, "bend", 1e-5, 19 * t * t);
                expect(vtu, i, "spring", 1e-5, 5 + 4 * a);
                expect(vtu, i, "stress_y", 1e-5, 0, 0);
                expect(vtu, i, "stress_grad_y", 1e-5, 4, 2 * t, 2 * b, 2 * a);
                expect(vtu, i, "stress_hess_w", 1e-5, 2 * t, 3 * t, 3 * t, -4 * t);
                expect(vtu, i, "stress_φ", 1e-5, 6);
            }
        }
    }

    /** VTK lists a tetrahedron's corners with a positive volume, and then the middles of the edges 01, 12, 20, 03, 13 and 23. */
    @Test
    void tetrahedraAreInTheOrderOfVtk() throws Exception {
        Command.solve(Solved.TRIALS.resolve("solids/confined-cube.toml"), folder);
        Vtu vtu = read("solution_0000.vtu");
        int[][] edges = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
        assertThat(vtu.cells.get("tetra10")).hasDimensions(48, 10);
        for (int[] cell : vtu.cells.get("tetra10")) {
            DMatrixRMaj sides = new DMatrixRMaj(3, 3);
            for (int axis = 0; axis < 3; axis++) {
                for (int k = 0; k < 6; k++) {
                    assertThat(2 * vtu.points[cell[4 + k]][axis])
                            .isCloseTo(
                                    vtu.points[cell[edges[k][0]]][axis] + vtu.points[cell[edges[k][1]]][axis],
                                    within(1e-12));
                    sides.set(k % 3, axis, vtu.points[cell[1 + k % 3]][axis] - vtu.points[cell[0]][axis]);
                }
            }
            assertThat(CommonOps_DDRM.det(sides)).isCloseTo(6.0 / 48, within(1e-12));
            expect(vtu, cell[7], "displacement", 1e-9, vtu.points[cell[7]][0] / 2, 0, 0);
        }
    }

    @Test
    void origamiHasAllItsArrays() throws Exception {
        Command.solve(Command.EXAMPLES.resolve("miura-transverse.toml"), folder, "mesh.cells=[10, 10]");

        Vtu vtu = read("solution_0002.vtu");

        assertThat(vtu.arrays)
                .containsKeys("displacement", "y", "theta", "W1", "W2", "hessian", "angle_gradient", "fold")
                .containsKeys("stress_y", "stress_grad_y", "stress_theta", "stress_grad_theta");
        assertThat(vtu.arrays.get("stress_hess_y")).hasDimensions(vtu.points.length, 12);
        for (int i = 0; i < vtu.points.length; i++) {
            double[] y = vtu.arrays.get("y")[i];
            expect(vtu, i, "displacement", 1e-12, y[0] - vtu.points[i][0], y[1] - vtu.points[i][1], y[2]);
        }
    }

    private static void expect(Vtu vtu, int point, String name, double tolerance, double... values) {
        assertThat(vtu.arrays).containsKey(name);
        assertThat(vtu.arrays.get(name)[point]).as("%s at %d", name, point).containsExactly(values, within(tolerance));
    }

    private Vtu read(String name) throws Exception {
        Path json = folder.resolve("meshio.json");
        Path errors = folder.resolve("meshio.log");
        Process python = new ProcessBuilder(
                        PYTHON,
                        "src/test/resources/read_vtu.py",
                        folder.resolve(name).toString())
                .redirectOutput(json.toFile())
                .redirectError(errors.toFile())
                .start();
        int status = python.waitFor();
        assertThat(errors).isEmptyFile();
        assertThat(status).isZero();
        return new ObjectMapper().readValue(json.toFile(), Vtu.class);
    }
}
