package io.loxo.shell;

import io.loxo.dialect.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * A script, cut at the semicolons that end a statement: not those in a string, a comment or a BEGIN ... END block.
 *
 * @param unfinished what follows the last such semicolon, unless that is only blanks and comments
 */
record Statements(List<Statement> finished, @Nullable Statement unfinished) {
    /** One statement, and the line of the script that it starts on. */
    record Statement(String sql, int line) {}

    /** END before one of these closes a construct that BEGIN did not open. */
    private static final Set<String> OTHER_ENDS = Set.of("IF", "WHILE", "REPEAT", "LOOP", "FOR");

    static Statements split(String script) {
        List<Statement> finished = new ArrayList<>();
        StringBuilder sql = new StringBuilder();
        List<String> words = new ArrayList<>();
        int line = 0;
        for (Token token : Tokens.of(script).getTokens()) {
            if (Tokens.is(token, "SEMICOLON") && !isInsideBlock(words)) {
                if (!words.isEmpty()) {
                    finished.add(new Statement(sql.toString().strip(), line));
                }
                sql.setLength(0);
                words.clear();
            } else if (Tokens.isCode(token)) {
                line = words.isEmpty() ? token.getLine() : line;
                words.add(token.getText().toUpperCase(Locale.ROOT));
                sql.append(token.getText());
            } else if (!words.isEmpty() && token.getType() != Token.EOF) {
                sql.append(token.getText());
            }
        }
        return new Statements(
                finished, words.isEmpty() ? null : new Statement(sql.toString().strip(), line));
    }

    List<Statement> all() {
        return Stream.concat(finished.stream(), Stream.ofNullable(unfinished)).toList();
    }

    private static boolean isInsideBlock(List<String> words) {
        // The lexer gives a lone quote as a token when the string that it opens has not ended yet.
        if (words.contains("'") || words.contains("\"") || words.contains("`")) {
            return true;
        }
        if (words.isEmpty() || !words.get(0).equals("BEGIN")) {
            return false;
        }
        int depth = 0;
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (word.equals("BEGIN")
                    || (word.equals("CASE") && !words.get(i - 1).equals("END"))) {
                depth++;
            } else if (word.equals("END") && (i + 1 == words.size() || !OTHER_ENDS.contains(words.get(i + 1)))) {
                depth--;
            }
        }
        return depth > 0;
    }
}
