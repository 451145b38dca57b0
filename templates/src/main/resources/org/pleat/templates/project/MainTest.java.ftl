package ${packageName};

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pleat.runtime.solve.Solution;

/** These pin no number. They hold for any stable plate that is flat at rest, so they outlast edits of the energy. */
class MainTest {
    @Test
    void thePlateYieldsFurtherUnderMorePressure() {
        List<Solution> path = Main.press(8, 50, 100);
        double half = Main.deflection(path.get(0));
        double full = Main.deflection(path.get(1));

        assertTrue(0 < half && half < full, "the deflections are " + half + " and then " + full);
    }

    @Test
    void aFinerMeshChangesTheDeflectionLittle() {
        double coarse = Main.deflection(Main.press(16, 100).get(0));
        double fine = Main.deflection(Main.press(32, 100).get(0));

        assertEquals(fine, coarse, 0.05 * Math.abs(fine));
    }
}
