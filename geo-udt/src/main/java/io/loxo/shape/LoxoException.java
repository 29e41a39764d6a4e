package io.loxo.shape;

import java.util.function.UnaryOperator;

/** A value that a function cannot take. The message reads "problem in function: detail". */
public class LoxoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The sorts of error that some caller treats in a way of its own. */
    public enum Category {
        INVALID_ARGUMENT,
        /** Naming the coordinate system would have prevented the error. */
        UNKNOWN_CRS,
        OTHER
    }

    private final Category category;
    private final String problem;
    private final String detail;

    public LoxoException(String problem, String detail) {
        this(Category.OTHER, problem, detail);
    }

    public LoxoException(Category category, String problem, String detail) {
        // No stack trace yet: a TRY_ function may throw and catch one of these for every row.
        super(problem + ": " + detail, null, false, false);
        this.category = category;
        this.problem = problem;
        this.detail = detail;
    }

    public LoxoException(String problem, String detail, Throwable cause) {
        super(problem + ": " + detail, cause);
        this.category = Category.OTHER;
        this.problem = problem;
        this.detail = detail;
    }

    private LoxoException(LoxoException original, String function) {
        super(original.problem + " in " + function + ": " + original.detail);
        this.category = original.category;
        this.problem = original.problem;
        this.detail = original.detail;
    }

    /** For an error that adds to this one what its surroundings need. */
    protected LoxoException(LoxoException original) {
        super(original.getMessage(), original.getCause());
        this.category = original.category;
        this.problem = original.problem;
        this.detail = original.detail;
    }

    /** The same error, naming the SQL function that met it. */
    public LoxoException in(String function) {
        return new LoxoException(this, function);
    }

    /** The same error with other words for its detail. */
    public LoxoException reworded(UnaryOperator<String> change) {
        return new LoxoException(category, problem, change.apply(detail));
    }

    public Category category() {
        return category;
    }

    public String problem() {
        return problem;
    }
}
