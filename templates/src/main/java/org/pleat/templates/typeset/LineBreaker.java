package org.pleat.templates.typeset;

import java.util.ArrayList;
import java.util.List;
import org.pleat.templates.typeset.Box.Kind;

/** Breaks a formula into lines, at the weakest operators in the fewest brackets. Neither MathML nor LaTeX does so itself. */
final class LineBreaker {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final double LINE_COST = 10;
    private static final double BRACKET_COST = 7;
    private static final double SLACK_COST = 8;
    private static final double OVERLONG_COST = 1000;
    private static final int DEEPEST_INDENT = 5;

    /** @param depth the number of brackets that are open before it */
    private record Token(Box box, int depth, double width) {}

    private final double width;
    private final List<Token> tokens = new ArrayList<>();

    private LineBreaker(double width) {
        this.width = width;
    }

    static List<Line> lines(Box formula, double width) {
        if (Widths.of(formula) <= width) {
            return List.of(new Line(formula, 0, false));
        }
        LineBreaker breaker = new LineBreaker(width);
        breaker.add(formula, 0);
        return breaker.cheapestLines();
    }

    /** Flattens rows and long brackets into tokens. A root, fraction or matrix that is too wide is rewritten inline. */
    private void add(Box box, int depth) {
        double size = Widths.of(box);
        boolean tooWide = size > 0.85 * width;
        if (box.kind() == Kind.ROW) {
            box.parts().forEach(part -> add(part, depth));
        } else if (box.kind() == Kind.FENCED && size > 0.5 * width) {
            add(new Box(Kind.BRACKET, box.text().substring(0, 1), box.parts()), depth);
            add(box.part(0), depth + 1);
            add(new Box(Kind.BRACKET, box.text().substring(1), box.parts()), depth + 1);
        } else if (tooWide && box.kind() == Kind.SCRIPTS && !box.part(0).equals(Box.EMPTY)) {
            add(box.part(0), depth);
            Token last = tokens.remove(tokens.size() - 1);
            Box scripted = new Box(Kind.SCRIPTS, "", List.of(last.box(), box.part(1), box.part(2)));
            tokens.add(new Token(scripted, last.depth(), Widths.of(scripted)));
        } else if (tooWide && !box.parts().isEmpty() && box.kind() != Kind.BRACKET) {
            add(inOneRow(box), depth);
        } else {
            tokens.add(new Token(box, depth, size));
        }
    }

    private Box inOneRow(Box box) {
        if (box.kind() == Kind.RADICAL) {
            return bracketed(box.part(0)).sup(Box.number("1/2"));
        } else if (box.kind() == Kind.FRACTION) {
            Box one = Box.number("1");
            Box reciprocal = Widths.of(box.part(1)) < 0.6 * width
                    ? one.over(box.part(1))
                    : bracketed(box.part(1)).sup(Box.row(Box.NEGATIVE, one));
            return box.part(0).equals(one) ? reciprocal : Box.row(reciprocal, Box.GAP, bracketed(box.part(0)));
        }
        boolean matrix = box.kind() == Kind.MATRIX;
        List<Box> rows = box.parts().stream()
                .map(row -> Box.joined(row.parts(), matrix ? Box.COMMA : Box.QUAD))
                .toList();
        return Box.joined(rows, Box.of(Kind.COMMA, ";")).fenced(matrix ? "[]" : "{}");
    }

    private static Box bracketed(Box box) {
        return box.kind() == Kind.FENCED ? box : box.fenced("()");
    }

    /** Dynamic programming over the places at which a line may start. */
    private List<Line> cheapestLines() {
        int count = tokens.size();
        double[] cost = new double[count + 1];
        int[] next = new int[count];
        for (int start = count - 1; start >= 0; start--) {
            cost[start] = NEVER;
            double used = indent(start);
            for (int end = start + 1; end <= count && (used <= width || cost[start] == NEVER); end++) {
                used += tokens.get(end - 1).width();
                double slack = 1 - used / width;
                double line = slack < 0 ? OVERLONG_COST * (1 - slack) : SLACK_COST * slack * slack;
                double total = LINE_COST + line + (end == count ? 0 : breakCost(end) + cost[end]);
                if (total < cost[start]) {
                    cost[start] = total;
                    next[start] = end;
                }
            }
        }
        List<Line> lines = new ArrayList<>();
        for (int start = 0; start < count; start = next[start]) {
            Box content = Box.row(
                    tokens.subList(start, next[start]).stream().map(Token::box).toList());
            lines.add(new Line(content, indent(start), indent(start) + Widths.of(content) > width));
        }
        return lines;
    }

    private double breakCost(int before) {
        Box previous = tokens.get(before - 1).box();
        boolean afterLarge = previous.kind() == Kind.SCRIPTS && previous.part(0).kind() == Kind.LARGE;
        double own = switch (tokens.get(before).box().kind()) {
            case ADDITION -> 2;
            case RELATION -> followsSum(before) ? -LINE_COST : 12;
            case PRODUCT -> 32;
            case GAP -> afterLarge ? 45 : 28;
            default -> NEVER;
        };
        if (previous.kind() == Kind.SPACE) {
            own = 6;
        } else if (previous.kind() == Kind.QUAD || previous.kind() == Kind.COMMA) {
            own = previous.text().equals(",") ? 1 : 0;
        }
        return own + BRACKET_COST * tokens.get(before).depth();
    }

    /** Whether an equals sign follows a sum outside brackets. A break before it is then preferred, to make it visible. */
    private boolean followsSum(int relation) {
        return tokens.get(relation).box().text().equals("=")
                && tokens.subList(0, relation).stream()
                        .anyMatch(token -> token.depth() == 0 && token.box().kind() == Kind.ADDITION);
    }

    private int indent(int start) {
        return start == 0 ? 0 : Math.min(2 + tokens.get(start).depth(), DEEPEST_INDENT);
    }
}
