package dev.conifer.io.text;

/** How much a file may ask for. The manual's page on file formats states the same figures. */
public final class InputLimits {
    /** The most variables, rows, vertices or entries, and the largest order of a matrix. */
    public static final int COUNT = 1_000_000_000;

    /** The longest number or name. */
    public static final int TOKEN_BYTES = 1024;

    /** The longest stretch of comments and blank space between two items of data. */
    static final int FILLER_BYTES = 1 << 26;

    /** Problem files pack 3 to 30 times, and gzip at most 1,032 times. */
    static final int PACKING_RATIO = 200;

    /** Up to this size, any ratio is harmless. */
    static final int FREELY_UNPACKED_BYTES = 1 << 25;

    /** The deepest nesting of brackets and blocks in a MATPOWER statement. */
    public static final int NESTING = 64;

    /** The heap that a coefficient, variable or vertex takes on its way into a model. */
    static final int ITEM_BYTES = 160;

    /** The heap allowed for each character of a text that is handed over unparsed, besides an item for each line. */
    static final int HEAP_FOR_A_CHARACTER = 8;

    private InputLimits() {}
}
