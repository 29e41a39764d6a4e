package io.loxo.testing;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * How many cases the tests try. An everyday run tries a share of the random cases and of the combinations. With the
 * environment variable LOXO_THOROUGH set, as before a release, it tries them all.
 */
public final class Effort {
    public static final boolean THOROUGH =
            !System.getenv().getOrDefault("LOXO_THOROUGH", "").isEmpty();

    private Effort() {}

    /** All the choices in a thorough run, and otherwise {@code count} of them. Successive turns take the next ones. */
    public static <T> List<T> share(List<T> choices, int count, int turn) {
        return THOROUGH
                ? choices
                : IntStream.range(0, count)
                        .mapToObj(i -> choices.get((turn * count + i) % choices.size()))
                        .toList();
    }

    /** Gives each property a fifth of its tries in an everyday run. jqwik finds this hook in META-INF/services. */
    public static final class FewerTries implements AroundPropertyHook {
        private static final int JQWIK_DEFAULT = 1000;
        private static final int FEWEST = 10;

        @Override
        public PropagationMode propagateTo() {
            return PropagationMode.ALL_DESCENDANTS;
        }

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
                throws Throwable {
            int tries = context.attributes().tries().orElse(JQWIK_DEFAULT);
            if (!THOROUGH && tries > FEWEST) {
                context.attributes().setTries(Math.max(FEWEST, tries / 5));
            }
            return property.execute();
        }
    }
}
