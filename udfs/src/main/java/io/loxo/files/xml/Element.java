package io.loxo.files.xml;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An element that has been read whole. Names have no namespace. */
public record Element(String name, Map<String, String> attributes, String text, List<Element> children) {
    public Stream<Element> all(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted));
    }

    /** The elements of this name at any depth. */
    public Stream<Element> below(String wanted) {
        return children.stream().flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.below(wanted));
    }

    /** The text of the first child of this name. */
    public @Nullable String textOf(String wanted) {
        return all(wanted).map(Element::text).findFirst().orElse(null);
    }

    public String attribute(String wanted) {
        return attributes.getOrDefault(wanted, "");
    }
}
