package io.loxo.files.xml;

import io.loxo.shape.LoxoException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks a document without holding it. It reads no DTD, and so resolves no entity, outside or inside. */
public final class XmlInput implements Closeable {
    private static final int MOST_DEPTH = 200;
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

    private final String format;
    private final InputStream in;
    private final XMLStreamReader xml;
    private final Deque<String> open = new ArrayDeque<>();

    /** The stream is closed with this. */
    public XmlInput(InputStream bytes, String format) throws IOException {
        this.format = format;
        in = new BufferedInputStream(bytes);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Files use prefixes such as gx: without declaring them.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            skipBlanks();
            xml = factory.createXMLStreamReader(in);
        } catch (XMLStreamException broken) {
            in.close();
            throw malformed(broken);
        }
    }

    /** The name of the next element that starts; null at the end. */
    public @Nullable String nextStart() {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    checkDepth(open.size());
                    open.push(name());
                    return open.peek();
                }
                if (event == XMLStreamConstants.END_ELEMENT) {
                    open.pop();
                }
            }
            return null;
        } catch (XMLStreamException broken) {
            throw malformed(broken);
        }
    }

    /** The names of the element that has just started, and of those around it, from the inside out. */
    public List<String> path() {
        return List.copyOf(open);
    }

    /** The rest of the element that has just started. */
    public Element element() {
        try {
            Element element = read(open.size());
            open.pop();
            return element;
        } catch (XMLStreamException broken) {
            throw malformed(broken);
        }
    }

    public double number(String text) {
        if (!NUMBER.matcher(text.strip()).matches()) {
            throw new LoxoException(
                    "Malformed " + format, "'" + text.substring(0, Math.min(40, text.length())) + "' is no number");
        }
        return Double.parseDouble(text);
    }

    /** Microseconds since 1970. A time that names no zone is in UTC. */
    public long time(String text) {
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.strip().replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"),
                    Instant::from,
                    LocalDateTime::from);
            Instant instant = time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) time;
            return Math.addExact(
                    Math.multiplyExact(instant.getEpochSecond(), 1_000_000),
                    instant.getLong(ChronoField.MICRO_OF_SECOND));
        } catch (DateTimeException | ArithmeticException unreadable) {
            throw new LoxoException(
                    "Malformed " + format, "'" + text.substring(0, Math.min(40, text.length())) + "' is no time");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private Element read(int depth) throws XMLStreamException {
        checkDepth(depth);
        String name = name();
        Map<String, String> attributes = new HashMap<>(4);
        IntStream.range(0, xml.getAttributeCount())
                .forEach(i -> attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i)));
        StringBuilder text = new StringBuilder();
        List<Element> children = new ArrayList<>(0);
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(read(depth + 1));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            }
        }
        return new Element(name, attributes, text.toString().strip(), children);
    }

    private String name() {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }

    /** Some writers put a blank line before the declaration, which XML forbids. */
    private void skipBlanks() throws IOException {
        do {
            in.mark(1);
        } while (" \t\r\n".indexOf(in.read()) >= 0);
        in.reset();
    }

    private void checkDepth(int depth) {
        if (depth > MOST_DEPTH) {
            throw new LoxoException("Nesting too deep", "elements nest at most " + MOST_DEPTH + " levels");
        }
    }

    private LoxoException malformed(XMLStreamException broken) {
        return new LoxoException(
                "Malformed " + format, String.valueOf(broken.getMessage()).replace('\n', ' '));
    }
}
