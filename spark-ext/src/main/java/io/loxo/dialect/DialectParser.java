package io.loxo.dialect;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.OptionalPart;
import io.loxo.interop.Scala;
import io.loxo.settings.Setting;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;

/** Wraps a session's parser, and gives it a second try with the dialect rewritten. */
public final class DialectParser {

    private static final Map<String, Function<SqlBaseParser, ParserRuleContext>> START_RULES = Map.of(
            "parsePlan", SqlBaseParser::compoundOrSingleStatement,
            "parsePlanWithParameters", SqlBaseParser::compoundOrSingleStatement,
            "parseQuery", SqlBaseParser::singleQuery,
            "parseExpression", SqlBaseParser::singleExpression,
            "parseDataType", SqlBaseParser::singleDataType,
            "parseTableSchema", SqlBaseParser::singleTableSchema,
            "parseRoutineParam", SqlBaseParser::singleRoutineParamList);

    private final SparkSession session;
    private final ParserInterface delegate;
    private final OptionalPart dialect =
            new OptionalPart("Loxo's SQL dialect does not fit this Spark's parser, and is off");

    private DialectParser(SparkSession session, ParserInterface delegate) {
        this.session = session;
        this.delegate = delegate;
    }

    public static ParserInterface around(SparkSession session, ParserInterface delegate) {
        DialectParser parser = new DialectParser(session, delegate);
        return parser.dialect.run(() -> ForwardingParser.to(parser::parse), delegate);
    }

    private Object parse(Method method, Object[] arguments) {
        Function<SqlBaseParser, ParserRuleContext> startRule = START_RULES.get(method.getName());
        try {
            return startRule == null ? forward(method, arguments) : withTypes(method, arguments);
        } catch (ParseException rejected) {
            if (startRule == null || !Setting.SYNTAX.isOn(session.conf()::get)) {
                throw Scala.raise(rejected);
            }
            String sql = (String) arguments[0];
            String rewritten = dialect.run(() -> Rewriter.rewrite(sql, startRule), sql);
            if (rewritten.equals(sql)) {
                throw Scala.raise(dialect.run(() -> pastOperators(method, arguments, rejected), rejected));
            }
            Object[] retry = arguments.clone();
            retry[0] = rewritten;
            try {
                return withTypes(method, retry);
            } catch (ParseException stillRejected) {
                throw Scala.raise(stillRejected);
            }
        }
    }

    /** Spark's parser stops at the first of the dialect's operators, and the real fault may lie after it. */
    private ParseException pastOperators(Method method, Object[] arguments, ParseException rejected) {
        String sql = (String) arguments[0];
        try {
            StandIns parsable = Rewriter.standIns(sql);
            if (!parsable.operators().isEmpty() && parsable.sql().length() == sql.length()) {
                Object[] retry = arguments.clone();
                retry[0] = parsable.sql();
                forward(method, retry);
            }
            return rejected;
        } catch (ParseException later) {
            return "PARSE_SYNTAX_ERROR".equals(later.getCondition())
                            && !String.valueOf(later.getMessageParameters().get("error"))
                                    .matches("'[~^]'")
                    ? later.withCommand(sql)
                    : rejected;
        }
    }

    private Object withTypes(Method method, Object[] arguments) throws ParseException {
        Object parsed = CteArguments.rewrite((String) arguments[0], forward(method, arguments));
        return TypeNames.hasMarker((String) arguments[0]) ? CaseClasses.mapTypes(parsed, TypeNames::unmark) : parsed;
    }

    private Object forward(Method method, Object[] arguments) throws ParseException {
        try {
            return method.invoke(delegate, arguments);
        } catch (ReflectiveOperationException failure) {
            throw CaseClasses.failure(method.toString(), failure);
        }
    }
}
