package io.loxo.dialect;

import java.util.HashMap;
import java.util.Map;
import org.antlr.v4.runtime.CommonTokenStream;

/**
 * SQL in which operators of Spark's stand in for the dialect's, so that Spark's grammar finds their operands.
 *
 * @param operators those that were replaced, by the index of their first character, which has not moved
 */
record StandIns(String sql, Map<Integer, Operator> operators) {
    static StandIns of(String sql) {
        CommonTokenStream tokens = Tokens.of(sql);
        String[] texts = Tokens.texts(tokens);
        Map<Integer, Operator> found = new HashMap<>();
        for (int first = 0; first < texts.length; first++) {
            // Spark's lexer cuts each of these operators into at most two tokens.
            String pair = first + 1 < texts.length && !texts[first].isEmpty() ? texts[first] + texts[first + 1] : "";
            Operator ofPair = texts[first].isEmpty() || pair.equals(texts[first]) ? null : Operator.of(pair);
            Operator operator = ofPair != null ? ofPair : Operator.of(texts[first]);
            if (operator != null) {
                found.put(tokens.get(first).getStartIndex(), operator);
                texts[first] = operator.standIn();
            }
            if (ofPair != null) {
                texts[first + 1] = "";
            }
        }
        return new StandIns(String.join("", texts), found);
    }
}
