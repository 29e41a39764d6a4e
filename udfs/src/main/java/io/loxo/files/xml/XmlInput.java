package io.loxo.files.xml;

import io.loxo.shape.LoxoException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks a document without holding it. It reads no DTD, and so resolves no entity, outside or inside. */
public final class XmlInput implements Closeable {
    private static final int MOST_DEPTH = 200;

    /**
     * Java 24 lowered these limits so far that 100,000 escaped letters refuse a document. They guard against
     * entities that a DTD declares, and against depth, which this class checks itself.
     */
    private static final List<String> LIFTED_LIMITS =
            List.of("jdk.xml.totalEntitySizeLimit", "jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.maxElementDepth");

    /** The elements of GPX and KML that hold people's text. Programs put HTML into them without escaping it. */
    private static final Set<String> PROSE =
            Set.of("name", "desc", "cmt", "description", "Snippet", "snippet", "address", "value", "SimpleData");

    private final String format;
    private final InputStream in;
    private final List<String> open = new ArrayList<>();
    private @Nullable XMLStreamReader parser;

    /** Nothing is read yet, so this cannot fail and leave the stream open. The stream is closed with this. */
    public XmlInput(InputStream bytes, String format) {
        this.format = format;
        in = new BufferedInputStream(bytes);
    }

    /** The name of the next element that starts; null at the end. */
    public @Nullable String nextStart() throws IOException {
        return nextStartWithin(0);
    }

    /** The name of the next element that starts within the open element at this depth; null once that has ended. */
    public @Nullable String nextStartWithin(int depth) throws IOException {
        try {
            XMLStreamReader xml = parser();
            while (open.size() >= depth && xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    checkDepth(open.size());
                    String name = withoutPrefix(xml.getLocalName());
                    open.add(name);
                    return name;
                }
                if (event == XMLStreamConstants.END_ELEMENT) {
                    open.remove(open.size() - 1);
                }
            }
            return null;
        } catch (XMLStreamException broken) {
            throw malformed(broken);
        }
    }

    /** The depth of the element that has just started. That of the root is 1. */
    public int depth() {
        return open.size();
    }

    /** The name of the element around the one that has just started; empty for the root. */
    public String parent() {
        return open.size() < 2 ? "" : open.get(open.size() - 2);
    }

    /** The rest of the element that has just started. */
    public Element element() throws IOException {
        try {
            Element element = read(parser(), open.size());
            open.remove(open.size() - 1);
            return element;
        } catch (XMLStreamException broken) {
            throw malformed(broken);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private XMLStreamReader parser() throws IOException, XMLStreamException {
        if (parser == null) {
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            // Files use prefixes such as gx: without declaring them.
            factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
            LIFTED_LIMITS.forEach(limit -> factory.setProperty(limit, 0));
            skipBlanks();
            parser = factory.createXMLStreamReader(in);
        }
        return parser;
    }

    private static Element read(XMLStreamReader xml, int depth) throws XMLStreamException {
        checkDepth(depth);
        String name = withoutPrefix(xml.getLocalName());
        Map<String, String> attributes = attributes(xml);
        StringBuilder text = new StringBuilder();
        List<Element> children = new ArrayList<>(0);
        if (PROSE.contains(name)) {
            appendContent(xml, text, depth);
        } else {
            for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
                if (event == XMLStreamConstants.START_ELEMENT) {
                    children.add(read(xml, depth + 1));
                } else if (isText(event)) {
                    text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                }
            }
        }
        return new Element(name, attributes, text.toString().strip(), children);
    }

    /** Appends the rest of the open element, with the elements in it spelled as tags. */
    private static void appendContent(XMLStreamReader xml, StringBuilder text, int depth) throws XMLStreamException {
        checkDepth(depth);
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                String tag = xml.getLocalName();
                text.append('<').append(tag);
                attributes(xml)
                        .forEach((key, value) -> text.append(" " + key + "=\"" + value.replace("\"", "&quot;") + "\""));
                int start = text.append('>').length();
                appendContent(xml, text, depth + 1);
                if (text.length() == start) {
                    text.insert(start - 1, '/');
                } else {
                    text.append("</").append(tag).append('>');
                }
            } else if (isText(event)) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
    }

    /** The attributes that hold data, which those that declare namespaces do not. */
    private static Map<String, String> attributes(XMLStreamReader xml) {
        if (xml.getAttributeCount() == 0) {
            return Map.of();
        }
        Map<String, String> attributes = new LinkedHashMap<>(4);
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String name = xml.getAttributeLocalName(i);
            if (!name.equals("xmlns") && !"xmlns".equals(xml.getAttributePrefix(i))) {
                attributes.put(name, xml.getAttributeValue(i));
            }
        }
        return attributes;
    }

    private static boolean isText(int event) {
        return event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA;
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    /** Some writers put a blank line before the declaration, which XML forbids. */
    private void skipBlanks() throws IOException {
        do {
            in.mark(1);
        } while (" \t\r\n".indexOf(in.read()) >= 0);
        in.reset();
    }

    private static void checkDepth(int depth) {
        if (depth > MOST_DEPTH) {
            throw new LoxoException("Nesting too deep", "elements nest at most " + MOST_DEPTH + " levels");
        }
    }

    private LoxoException malformed(XMLStreamException broken) {
        return new LoxoException(
                "Malformed " + format, String.valueOf(broken.getMessage()).replace('\n', ' '));
    }
}
