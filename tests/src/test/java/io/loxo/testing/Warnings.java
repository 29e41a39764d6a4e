package io.loxo.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Property;

/** What Loxo logs. */
public final class Warnings {
    private Warnings() {}

    public static List<String> during(Runnable action) {
        List<String> messages = new CopyOnWriteArrayList<>();
        AbstractAppender collector = new AbstractAppender("warnings", null, null, true, Property.EMPTY_ARRAY) {
            @Override
            public void append(LogEvent event) {
                messages.add(event.getMessage().getFormattedMessage());
            }
        };
        org.apache.logging.log4j.core.Logger loxo =
                (org.apache.logging.log4j.core.Logger) LogManager.getLogger("io.loxo");
        collector.start();
        loxo.addAppender(collector);
        try {
            action.run();
        } finally {
            loxo.removeAppender(collector);
        }
        return messages;
    }
}
