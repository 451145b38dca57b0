package org.pleat.runtime.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MeshTest {
    private final Mesh mesh = Mesh.rectangle(3, 2, 6, 5);

    @Test
    void aRectangleIsMadeOfCrossedSquares() {
        assertThat(mesh.cellCount()).isEqualTo(120);
        assertThat(mesh.vertexCount() - mesh.edgeCount() + mesh.cellCount()).isEqualTo(1);
        assertThat(mesh.area()).isCloseTo(6, within(1e-13));
        assertThat(mesh.boundary().edges()).hasSize(22);
        assertThat(mesh.region("right").edges().mapToObj(mesh::midpoint))
                .hasSize(5)
                .allMatch(point -> point.x() == 3);
        assertThat(mesh.region("top").edges().mapToObj(mesh::midpoint))
                .hasSize(6)
                .allMatch(point -> point.y() == 2);
    }

    @Test
    void regionsAreCutAndJoined() {
        Region lowerLeft = mesh.region("left").where(point -> point.y() < 0.9);

        assertThat(lowerLeft.edges()).hasSize(2);
        assertThat(lowerLeft
                        .union(mesh.region("left"))
                        .union(mesh.region("bottom"))
                        .edges())
                .hasSize(11);
    }

    @Test
    void aMissingRegionListsTheOthers() {
        assertThatThrownBy(() -> mesh.region("lft")).hasMessageContaining("boundary, left, right, bottom, top");
    }

    @Test
    void findsAllCellsAtAPoint() {
        assertThat(mesh.cellsAt(new Point(0.5, 0.4))).hasSize(8);
        assertThat(mesh.cellsAt(new Point(0.25, 0.1))).hasSize(1);
        assertThat(mesh.cellsAt(new Point(3.001, 1))).isEmpty();
    }

    @Test
    void brokenTriangulationsAreRefused() {
        double[] points = {0, 0, 1, 0, 0, 1, 1, 1, 2, 0};

        assertThatThrownBy(() -> Mesh.of(points, new int[] {0, 1, 4})).hasMessageContaining("zero area");
        assertThatThrownBy(() -> Mesh.of(points, new int[] {0, 1, 2, 1, 2, 3, 1, 2, 4}))
                .hasMessageContaining("more than two");
    }
}
