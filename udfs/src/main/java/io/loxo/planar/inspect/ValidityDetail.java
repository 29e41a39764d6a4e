package io.loxo.planar.inspect;

import io.loxo.wkb.Wkb;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The result of ST_IsValidDetail. */
public record ValidityDetail(
        boolean valid,
        @Nullable String reason,
        @SuppressWarnings("ArrayRecordComponent") byte @Nullable [] location) {
    private static final Pattern PLACE = Pattern.compile("(.*)\\[(\\S+) (\\S+)]");

    /** From what ST_IsValidReason says, whose place has every digit. */
    public static ValidityDetail of(String reason) {
        Matcher fault = PLACE.matcher(reason);
        return fault.matches()
                ? new ValidityDetail(
                        false,
                        fault.group(1),
                        Wkb.point(Double.parseDouble(fault.group(2)), Double.parseDouble(fault.group(3))))
                : reason.equals(Traits.VALID)
                        ? new ValidityDetail(true, null, null)
                        : new ValidityDetail(false, reason, null);
    }
}
