package io.loxo.interop;

import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A part of Loxo without which every answer is still right. On a Spark that it does not fit, it warns once and is off. */
public final class OptionalPart {
    private static final Logger LOG = LoggerFactory.getLogger(OptionalPart.class);

    private final String warning;
    private volatile boolean isOn = true;

    public OptionalPart(String warning) {
        this.warning = warning;
    }

    static OptionalPart rule(String name) {
        return new OptionalPart("Loxo's rule " + name + " does not fit this Spark, and is off");
    }

    public <T> T run(Supplier<T> part, T otherwise) {
        try {
            return isOn ? part.get() : otherwise;
        } catch (LinkageError incompatible) {
            isOn = false;
            LOG.warn("{}: {}", warning, incompatible.toString());
            return otherwise;
        }
    }
}
