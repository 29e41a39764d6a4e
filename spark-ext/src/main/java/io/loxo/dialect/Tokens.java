package io.loxo.dialect;

import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.UpperCaseCharStream;

/** SQL as Spark's lexer sees it. */
public final class Tokens {
    private Tokens() {}

    /** All tokens, blanks and comments too, and the end mark. */
    public static CommonTokenStream of(String sql) {
        SqlBaseLexer lexer = new SqlBaseLexer(new UpperCaseCharStream(CharStreams.fromString(sql)));
        lexer.removeErrorListeners();
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        tokens.fill();
        return tokens;
    }

    /** Types are compared by name: their numbers differ in every Spark line, and javac would inline them. */
    public static boolean is(Token token, String symbolicName) {
        return symbolicName.equals(SqlBaseLexer.VOCABULARY.getSymbolicName(token.getType()));
    }

    public static boolean isCode(Token token) {
        return token.getChannel() == Token.DEFAULT_CHANNEL && token.getType() != Token.EOF;
    }

    /** The text of each token, to be edited and joined again. */
    static String[] texts(CommonTokenStream tokens) {
        return tokens.getTokens().stream()
                .map(token -> token.getType() == Token.EOF ? "" : token.getText())
                .toArray(String[]::new);
    }

    /** A string literal that reads back as this text. */
    public static String quote(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
