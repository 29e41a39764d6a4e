package io.loxo.files;

import com.fasterxml.jackson.databind.node.TextNode;

/** A text of a table that is also a number or a time. A column of text takes it as it is written, and any other in its plain spelling. */
public final class Cell extends TextNode {
    private static final long serialVersionUID = 1L;

    private final String plain;

    public Cell(String written, String plain) {
        super(written);
        this.plain = plain;
    }

    public String plain() {
        return plain;
    }
}
