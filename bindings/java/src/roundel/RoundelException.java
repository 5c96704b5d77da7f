package roundel;

/** Says why a rule's text or a value was refused. */
public final class RoundelException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** See {@link #status}. */
    private final int status;
    /** See {@link #index}. */
    private final int index;

    RoundelException(int status, int index, String cause) {
        super(index < 0 ? cause : "element " + index + ": " + cause);
        this.status = status;
        this.index = index;
    }

    /** {@return a ROUNDEL_ERROR_ value of roundel.h} */
    public int status() {
        return status;
    }

    /** {@return the first element that failed, or -1} */
    public int index() {
        return index;
    }
}
