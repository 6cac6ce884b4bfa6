package dev.conifer.cli.report;

/** Draws one inline SVG picture. Looks come from the classes in the report's style sheet. */
final class Svg {
    private final StringBuilder markup = new StringBuilder();

    /** Starts a picture with a description for those who cannot see it. */
    Svg(int width, int height, String description) {
        markup.append("<svg viewBox=\"0 0 ").append(width).append(' ').append(height);
        markup.append("\" role=\"img\" aria-label=\"")
                .append(escape(description))
                .append("\">");
    }

    /** Makes any text safe in an element or a quoted attribute, of SVG or HTML. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** A coordinate pair of a path. */
    static String point(double x, double y) {
        return coordinate(x) + "," + coordinate(y);
    }

    private static double coordinate(double value) {
        return Math.round(10 * value) / 10.0;
    }

    void path(String style, CharSequence steps) {
        markup.append("<path class=\"")
                .append(style)
                .append("\" d=\"")
                .append(steps)
                .append("\"/>");
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        path(style, "M" + point(x1, y1) + "L" + point(x2, y2));
    }

    /** A rectangle that shows a hint under the pointer. */
    void bar(double left, double top, double right, double bottom, String hint) {
        markup.append("<g><title>").append(escape(hint)).append("</title>");
        path(
                "bar",
                "M" + point(left, top) + "L" + point(right, top) + " " + point(right, bottom) + " "
                        + point(left, bottom) + "z");
        markup.append("</g>");
    }

    /** Text whose style names its anchor: {@code start}, {@code middle} or {@code end}. */
    void text(String style, double x, double y, String text) {
        markup.append("<text class=\"").append(style).append("\" x=\"").append(coordinate(x));
        markup.append("\" y=\"")
                .append(coordinate(y))
                .append("\">")
                .append(escape(text))
                .append("</text>");
    }

    String end() {
        return markup + "</svg>";
    }
}
