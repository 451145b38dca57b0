package org.pleat.templates.figure;

import java.util.ArrayList;
import java.util.List;

/** Names the series that have a label: in a corner that no curve crosses, or else beneath the chart. */
final class Legend {
    private static final double ROW = 18;
    private static final double SAMPLE = 24;
    private static final double MARGIN = 7;

    private Legend() {}

    /** Returns the height that it took beneath the chart, which ends at the given depth. */
    static double draw(Svg svg, Plot plot, List<Series> all, double depth) {
        List<Series> named = new ArrayList<>();
        double width = 0;
        for (Series series : all) {
            if (!series.label().isEmpty()) {
                named.add(series);
                width = Math.max(width, SAMPLE + 16 + Svg.width(series.label()));
            }
        }
        if (named.isEmpty()) {
            return 0;
        }
        double height = ROW * named.size() + 4;
        boolean fits = width + 2 * MARGIN < plot.width() && height + 2 * MARGIN < plot.height();
        for (int corner = 0; fits && corner < 4; corner++) {
            double left = plot.left() + (corner % 2 == 0 ? MARGIN : plot.width() - MARGIN - width);
            double top = plot.top() + (corner < 2 ? MARGIN : plot.height() - MARGIN - height);
            boolean free = true;
            for (Series series : all) {
                free = free && !plot.crosses(series, left, top, width, height);
            }
            if (free) {
                svg.rect(left, top, width, height, "#fff").end();
                entries(svg, named, left + 4, top + 2, 1, width);
                return 0;
            }
        }
        int columns = Math.max(1, (int) (plot.width() / (width + 4)));
        entries(svg, named, plot.left(), depth, columns, width + 4);
        return ROW * Math.ceil(named.size() / (double) columns) + 6;
    }

    private static void entries(Svg svg, List<Series> named, double left, double top, int columns, double pitch) {
        for (int i = 0; i < named.size(); i++) {
            Style style = named.get(i).style();
            int row = i / columns;
            double x = left + pitch * (i % columns);
            double y = top + ROW * (row + 0.5);
            Outline sample = style.isBand()
                    ? new Outline()
                            .move(x, y - 5)
                            .line(x + SAMPLE, y - 5)
                            .line(x + SAMPLE, y + 5)
                            .line(x, y + 5)
                    : new Outline().move(x, y).line(x + SAMPLE, y);
            style.draw(svg, sample);
            style.mark(svg, x + SAMPLE / 2, y);
            svg.label(named.get(i).label(), x + SAMPLE + 7, y + 4.5, "start");
        }
    }
}
