package io.loxo.dialect;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/**
 * A ParserInterface that sends each call to one function. The interface differs in every Spark line, so the class is
 * compiled at run time. A {@code java.lang.reflect.Proxy} will not do: it wraps the checked exceptions that Scala code
 * throws undeclared, such as the AnalysisException for an unbound parameter.
 */
final class ForwardingParser {
    private static final Method[] METHODS = Arrays.stream(ParserInterface.class.getMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()))
            .toArray(Method[]::new);

    private static final Class<?> COMPILED = compile();

    private ForwardingParser() {}

    static ParserInterface to(BiFunction<Method, Object[], Object> handler) {
        try {
            return (ParserInterface) COMPILED.getConstructors()[0].newInstance(handler, METHODS);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("Cannot create the parser", failure);
        }
    }

    private static Class<?> compile() {
        String source = """
                public final class LoxoParser implements %s {
                    private final java.util.function.BiFunction handler;
                    private final Object[] methods;
                    public LoxoParser(java.util.function.BiFunction handler, Object[] methods) {
                        this.handler = handler;
                        this.methods = methods;
                    }
                    %s
                }
                """.formatted(
                        ParserInterface.class.getName(),
                        IntStream.range(0, METHODS.length)
                                .mapToObj(ForwardingParser::source)
                                .collect(joining("\n")));
        try {
            SimpleCompiler compiler = new SimpleCompiler();
            compiler.setParentClassLoader(ParserInterface.class.getClassLoader());
            compiler.cook(source);
            return compiler.getClassLoader().loadClass("LoxoParser");
        } catch (CompileException | ClassNotFoundException failure) {
            throw new LinkageError("Cannot implement this Spark's ParserInterface", failure);
        }
    }

    private static String source(int index) {
        Method method = METHODS[index];
        Class<?>[] types = method.getParameterTypes();
        String parameters = IntStream.range(0, types.length)
                .mapToObj(i -> types[i].getTypeName() + " p" + i)
                .collect(joining(", "));
        String arguments =
                IntStream.range(0, types.length).mapToObj(i -> "p" + i).collect(joining(", "));
        return "public %1$s %2$s(%3$s) { return (%1$s) handler.apply(methods[%4$d], new Object[] {%5$s}); }"
                .formatted(method.getReturnType().getTypeName(), method.getName(), parameters, index, arguments);
    }
}
