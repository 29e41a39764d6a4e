package io.loxo.files.geopackage;

import io.loxo.shape.LoxoException;

/** Says why rows do not fit a layer. An append is then refused, and an overwrite makes the table anew. */
final class Misfit extends Exception {
    private static final long serialVersionUID = 1L;

    private final String advice;

    Misfit(String reason) {
        this(reason, "");
    }

    /** The advice is for a user who wanted to append the rows. */
    Misfit(String reason, String advice) {
        super(reason);
        this.advice = advice;
    }

    LoxoException refusal(String layer) {
        return new LoxoException(
                "Cannot add rows to the layer " + layer, getMessage() + (advice.isEmpty() ? "" : ". " + advice));
    }
}
