package io.loxo.catalog;

import io.loxo.shape.LoxoException;
import org.locationtech.jts.geom.TopologyException;

/** Turns whatever a function threw into an error that names the function and the cause. */
public final class Failure {
    private Failure() {}

    public static RuntimeException in(String function, RuntimeException thrown) {
        if (thrown instanceof LoxoException known) {
            return known.in(function);
        }
        String detail = thrown instanceof TopologyException
                ? thrown.getMessage() + ". Repair the shape with ST_MakeValid"
                : "the shape could not be processed (" + thrown
                        + "). ST_IsValid checks it, and ST_MakeValid repairs it";
        LoxoException failure = new LoxoException("Invalid geometry", detail).in(function);
        failure.initCause(thrown);
        return failure;
    }
}
