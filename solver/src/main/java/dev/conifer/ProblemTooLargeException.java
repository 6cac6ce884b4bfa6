package dev.conifer;

/** No permitted method fits in the heap. Thrown before the work starts; the message gives the estimate. */
public final class ProblemTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ProblemTooLargeException(RuntimeException cause) {
        super(cause.getMessage());
    }
}
