package io.loxo.dialect;

import static java.util.Objects.requireNonNull;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.settings.Setting;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wraps a session's parser, and gives it a second try with the dialect rewritten. */
public final class DialectParser {
    private static final Logger LOG = LoggerFactory.getLogger(DialectParser.class);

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
    private volatile boolean linked = true;

    private DialectParser(SparkSession session, ParserInterface delegate) {
        this.session = session;
        this.delegate = delegate;
    }

    public static ParserInterface around(SparkSession session, ParserInterface delegate) {
        DialectParser parser = new DialectParser(session, delegate);
        try {
            return ForwardingParser.to(parser::parse);
        } catch (LinkageError incompatible) {
            parser.stepAside(incompatible);
            return delegate;
        }
    }

    private Object parse(Method method, Object[] arguments) {
        Function<SqlBaseParser, ParserRuleContext> startRule = START_RULES.get(method.getName());
        try {
            return startRule == null ? forward(method, arguments) : withTypes(method, arguments);
        } catch (ParseException rejected) {
            String sql = (String) arguments[0];
            String rewritten = startRule == null ? sql : rewrite(sql, startRule);
            if (rewritten.equals(sql)) {
                throw Scala.raise(startRule == null ? rejected : pastOperators(method, arguments, rejected));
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
            StandIns parsable = linked && Setting.SYNTAX.isOn(session.conf()::get) ? Rewriter.standIns(sql) : null;
            if (parsable != null
                    && !parsable.operators().isEmpty()
                    && parsable.sql().length() == sql.length()) {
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

    private String rewrite(String sql, Function<SqlBaseParser, ParserRuleContext> startRule) {
        try {
            return linked && Setting.SYNTAX.isOn(session.conf()::get) ? Rewriter.rewrite(sql, startRule) : sql;
        } catch (LinkageError incompatible) {
            stepAside(incompatible);
            return sql;
        }
    }

    private Object withTypes(Method method, Object[] arguments) throws ParseException {
        Object parsed = forward(method, arguments);
        return TypeNames.hasMarker((String) arguments[0]) ? CaseClasses.mapTypes(parsed, TypeNames::unmark) : parsed;
    }

    private Object forward(Method method, Object[] arguments) throws ParseException {
        try {
            return method.invoke(delegate, arguments);
        } catch (InvocationTargetException thrown) {
            throw Scala.raise(requireNonNull(thrown.getCause()));
        } catch (IllegalAccessException hidden) {
            throw new LinkageError(method.toString(), hidden);
        }
    }

    private void stepAside(LinkageError cause) {
        linked = false;
        LOG.warn("Loxo's SQL dialect does not fit this Spark's parser, and is off: {}", cause.toString());
    }
}
