package io.loxo.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.VariableSubstitution;

/**
 * Turns the dialect into Spark SQL. Literals and casts become calls of {@link DialectFunctions}, and each {@link Operator} a call too. Anywhere else, a type's
 * name becomes Spark's name for it, or a marker.
 */
final class Rewriter {
    private final CommonTokenStream tokens;
    private final String[] texts;

    /** The operators that are still to be rewritten. */
    private final Map<Integer, Operator> operators;

    private Rewriter(String sql, Map<Integer, Operator> operators) {
        this.tokens = Tokens.of(sql);
        this.texts = Tokens.texts(tokens);
        this.operators = new HashMap<>(operators);
    }

    /** The same text if it has nothing of the dialect, or an operator where none can stand. */
    static String rewrite(String sql, Function<SqlBaseParser, ParserRuleContext> startRule) {
        String substituted = new VariableSubstitution().substitute(sql);
        StandIns parsable = standIns(sql);
        Rewriter rewriter = new Rewriter(parsable.sql(), parsable.operators());
        String rewritten = rewriter.rewriteTree(startRule);
        return rewritten.equals(substituted) || !rewriter.operators.isEmpty() ? sql : rewritten;
    }

    static StandIns standIns(String sql) {
        return StandIns.of(new Rewriter(new VariableSubstitution().substitute(sql), Map.of()).joinPieces());
    }

    /** {@code x'01' '02'} to {@code x'0102'}: Spark's grammar takes only one string after a type's name. */
    private String joinPieces() {
        List<Token> code = tokens.getTokens().stream().filter(Tokens::isCode).toList();
        for (int i = 0; i + 1 < code.size(); i++) {
            String name = code.get(i).getText();
            if ((name.equalsIgnoreCase("x") || TypeNames.hasLiterals(name)) && isString(code.get(i + 1))) {
                int last = i + 1;
                while (last + 1 < code.size() && isString(code.get(last + 1))) {
                    last++;
                }
                String joined = code.subList(i + 1, last + 1).stream()
                        .map(piece ->
                                piece.getText().substring(1, piece.getText().length() - 1))
                        .collect(joining("", "'", "'"));
                code.subList(i + 2, last + 1).forEach(piece -> texts[piece.getTokenIndex()] = "");
                texts[code.get(i + 1).getTokenIndex()] = joined;
            }
        }
        return String.join("", texts);
    }

    private static boolean isString(Token token) {
        return Tokens.is(token, "STRING_LITERAL") && token.getText().startsWith("'");
    }

    private String rewriteTree(Function<SqlBaseParser, ParserRuleContext> startRule) {
        SqlBaseParser parser = new SqlBaseParser(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.SQL_standard_keyword_behavior = SQLConf.get().enforceReservedKeywords();
        parser.double_quoted_identifiers = SQLConf.get().doubleQuotedIdentifiers();
        // The quick mode fails on some valid SQL, and on a syntax error both do: Spark's parser then reports it.
        if (!tryRewrite(parser, PredictionMode.SLL, startRule)) {
            tryRewrite(parser, PredictionMode.LL, startRule);
        }
        return String.join("", texts);
    }

    private boolean tryRewrite(
            SqlBaseParser parser, PredictionMode mode, Function<SqlBaseParser, ParserRuleContext> startRule) {
        parser.reset();
        parser.getInterpreter().setPredictionMode(mode);
        try {
            visit(startRule.apply(parser));
            return true;
        } catch (ParseCancellationException syntaxError) {
            return false;
        }
    }

    /** Children first, so that an outer cast wraps what an inner one wrote. */
    private void visit(ParserRuleContext node) {
        if (node instanceof SqlBaseParser.CastContext cast && needsCall(cast.dataType())) {
            visit(cast.expression());
            boolean lenient = cast.TRY_CAST() != null;
            texts[node.start.getTokenIndex()] = lenient ? DialectFunctions.TRY_CAST : DialectFunctions.CAST;
            texts[cast.AS().getSymbol().getTokenIndex()] = ",";
            quote(cast.dataType(), "");
        } else if (node instanceof SqlBaseParser.CastByColonContext cast && needsCall(cast.dataType())) {
            visit(cast.primaryExpression());
            texts[node.start.getTokenIndex()] = " " + DialectFunctions.CAST + "(" + texts[node.start.getTokenIndex()];
            texts[cast.DOUBLE_COLON().getSymbol().getTokenIndex()] = ", ";
            quote(cast.dataType(), ")");
            if (cast.dataType().getText().equalsIgnoreCase("int8")) {
                texts[cast.dataType().start.getTokenIndex()] = Tokens.quote(Int8Cast.TYPE) + ")";
            }
        } else if (node instanceof SqlBaseParser.TypeConstructorContext
                && TypeNames.hasLiterals(node.start.getText())) {
            texts[node.start.getTokenIndex()] =
                    DialectFunctions.LITERAL + "(" + Tokens.quote(node.start.getText()) + ",";
            texts[node.stop.getTokenIndex()] += ")";
        } else if (node instanceof SqlBaseParser.ArithmeticBinaryContext infix && isOperator(infix.operator, false)) {
            call(node, infix.operator, ",");
        } else if (node instanceof SqlBaseParser.ArithmeticUnaryContext prefix && isOperator(prefix.operator, true)) {
            call(node, prefix.operator, " ");
        } else if (isTypeName(node)) {
            texts[node.start.getTokenIndex()] = TypeNames.inSparkSql(node.start.getText());
        } else {
            node.getRuleContexts(ParserRuleContext.class).forEach(this::visit);
        }
    }

    private boolean isOperator(Token token, boolean isPrefix) {
        Operator operator = operators.get(token.getStartIndex());
        return operator != null && operator.isPrefix() == isPrefix;
    }

    private void call(ParserRuleContext node, Token standIn, String separator) {
        Operator operator = requireNonNull(operators.remove(standIn.getStartIndex()));
        node.getRuleContexts(ParserRuleContext.class).forEach(this::visit);
        texts[standIn.getTokenIndex()] = separator;
        int first = node.start.getTokenIndex();
        texts[first] = " " + Operator.FUNCTION + "(" + Tokens.quote(operator.symbol()) + ", " + texts[first];
        texts[node.stop.getTokenIndex()] += ")";
    }

    private static boolean needsCall(ParserRuleContext type) {
        return isTypeName(type)
                ? TypeNames.hasOwnCast(type.start.getText())
                : type.getRuleContexts(ParserRuleContext.class).stream().anyMatch(Rewriter::needsCall);
    }

    private static boolean isTypeName(ParserRuleContext node) {
        return node instanceof SqlBaseParser.DataTypeContext && node.start.equals(node.stop);
    }

    private void quote(ParserRuleContext type, String suffix) {
        int first = type.start.getTokenIndex();
        int end = type.stop.getTokenIndex() + 1;
        String text = String.join("", Arrays.copyOfRange(texts, first, end));
        Arrays.fill(texts, first, end, "");
        texts[first] = Tokens.quote(text) + suffix;
    }
}
