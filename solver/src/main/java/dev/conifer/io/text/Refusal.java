package dev.conifer.io.text;

import java.io.IOException;

/** Makes the exception that refuses a file. Its class is exported, and the readers do not depend on its package. */
public interface Refusal {
    /** For a fault on a line, counted from 1, or in the file as a whole if the line is 0. */
    IOException at(long line, String cause);
}
