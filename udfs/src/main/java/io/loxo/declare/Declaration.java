package io.loxo.declare;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about one function.
 *
 * @param group the heading that it stands under in the reference
 * @param nullOnError whether it is a TRY_ form
 */
public record Declaration(
        String name,
        List<String> aliases,
        String group,
        String description,
        List<Signature> signatures,
        List<Example> examples,
        boolean nullOnError,
        Aggregation aggregation) {
    /** Every function is also registered under this prefix, where no other engine's function can shadow it. */
    public static final String PREFIX = "loxo_";

    public Declaration {
        if (description.isBlank() || examples.isEmpty()) {
            throw new IllegalArgumentException(name + " needs a description and an example");
        }
    }

    /** The functions that the {@link SqlFunction} members of these classes declare, by name. */
    public static List<Declaration> scan(String group, Class<?>... classes) {
        Map<String, List<Member>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Arrays.stream(classes)
                .flatMap(type -> Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getFields())))
                .filter(member -> member.isAnnotationPresent(SqlFunction.class))
                .map(member -> new Member(
                        member.getAnnotation(SqlFunction.class), member instanceof Method method ? method : null))
                // Reflection has no order. The described member comes first, so that a bare NULL picks its overload.
                .sorted(Comparator.comparing(
                                (Member member) -> member.declared.description().isEmpty())
                        .thenComparing(member -> member.declared.signatures()[0].length())
                        .thenComparing(member -> member.declared.signatures()[0]))
                .forEach(member -> byName.computeIfAbsent(member.name(), name -> new ArrayList<>())
                        .add(member));
        return byName.values().stream().flatMap(members -> of(group, members)).toList();
    }

    /** The name, then the aliases. */
    public List<String> names() {
        return Stream.concat(Stream.of(name), aliases.stream()).toList();
    }

    /** Whether an operator computes it, so that it has no value as a plain call. */
    public boolean needsOperator() {
        return aggregation == Aggregation.CLUSTERS
                || aggregation == Aggregation.COVERAGE
                || signatures.get(0).join() == JoinUse.NEAREST
                || signatures.get(0).join() == JoinUse.NEAREST_AMONG;
    }

    /** Where its road network stands among the arguments, or -1 if it takes none. */
    public int networkPosition() {
        return signatures.get(0).fixed().stream()
                .map(Parameter::isNetwork)
                .toList()
                .indexOf(true);
    }

    /** The first signature whose method has this role. */
    public Signature signature(Role role) {
        return signatures.stream().filter(any -> any.role() == role).findFirst().orElseThrow();
    }

    public OnError onError(Overload call) {
        boolean neverFails = call.signature().neverFails()
                && call.rowChecks().stream().allMatch(kinds -> kinds == Overload.UNCHECKED);
        return nullOnError ? OnError.GIVE_NULL : neverFails ? OnError.NEVER_FAILS : OnError.RAISE;
    }

    /** The TRY_ form, which gives NULL in place of an error. {@code badInput} may be empty. */
    public Declaration tryForm(String badInput) {
        Example good = examples.get(0);
        return new Declaration(
                "TRY_" + name,
                aliases.stream().map(alias -> "TRY_" + alias).toList(),
                group,
                "As " + name + ", but gives NULL in place of an error.",
                signatures.stream()
                        .map(signature -> signature.respelled("TRY_" + signature.text(), signature.lift()))
                        .toList(),
                Stream.of(
                                new Example(
                                        good.expression().replaceAll("\\b" + name + "\\(", "TRY_$0"), good.result()),
                                new Example("TRY_" + name + "(" + badInput + ")", "NULL"))
                        .limit(badInput.isEmpty() ? 1 : 2)
                        .toList(),
                true,
                aggregation);
    }

    private static Stream<Declaration> of(String group, List<Member> members) {
        SqlFunction main = members.get(0).declared;
        Declaration function = new Declaration(
                members.get(0).name(),
                List.of(main.aliases()),
                group,
                main.description(),
                members.stream().flatMap(Member::signatures).toList(),
                Arrays.stream(main.examples()).map(Example::parse).toList(),
                false,
                main.aggregation());
        return function.hasTryForm() ? Stream.of(function, function.tryForm(main.badInput())) : Stream.of(function);
    }

    /** Whether a call can fail in Loxo's method. Spark computes a generic function, and an operator calls no method. */
    public boolean hasTryForm() {
        return !needsOperator()
                && signatures.stream()
                        .anyMatch(signature -> signature.method() != null
                                && (!signature.neverFails() || signature.checksKinds(signatures)));
    }

    private record Member(SqlFunction declared, @Nullable Method method) {
        Stream<Signature> signatures() {
            List<Signature> own = Arrays.stream(declared.signatures())
                    .flatMap(text -> Signature.parseForms(text, method))
                    .toList();
            Lift lift = declared.geography();
            return Stream.concat(
                    own.stream(),
                    own.stream().filter(any -> lift != Lift.NONE).map(signature -> signature.lifted(lift)));
        }

        String name() {
            String signature = declared.signatures()[0];
            return signature.substring(0, signature.indexOf('('));
        }
    }
}
