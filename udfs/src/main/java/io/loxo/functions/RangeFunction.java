package io.loxo.functions;

import io.loxo.declare.SqlFunction;

/** MSQL's functions of ranges. They expand into Spark's own expressions, so only their declarations stand here. */
public enum RangeFunction {
    @SqlFunction(
            signatures = "RANGE(start: T, end: T) -> range",
            description =
                    "The range from one number or time to another, which is an array of two. A range of time leaves out its end.",
            examples = "RANGE(20, 10) --> [20, 10]")
    RANGE,
    @SqlFunction(
            signatures = "LBOUND(r: range) -> T",
            description = "The smaller end.",
            examples = "LBOUND(RANGE(20, 10)) --> 10")
    LBOUND,
    @SqlFunction(
            signatures = "RBOUND(r: range) -> T",
            description = "The larger end.",
            examples = "RBOUND(RANGE(20, 10)) --> 20")
    RBOUND,
    @SqlFunction(
            signatures = "RSPAN(r: range) -> number | timeperiod",
            description = "The end minus the start, with its sign: the operator `@r`. For time it is a period.",
            examples = "RSPAN(RANGE(20, 10)) --> -10")
    RSPAN,
    @SqlFunction(
            signatures = "RLENGTH(r: range) -> number | timeperiod",
            description = "The span without its sign: the operator `@@r`.",
            examples = "RLENGTH(RANGE(20, 10)) --> 10")
    RLENGTH,
    @SqlFunction(
            signatures = "RNORMALIZE(r: range) -> range",
            description = "The range with its smaller end first.",
            examples = "RNORMALIZE(RANGE(20, 10)) --> [10, 20]")
    RNORMALIZE,
    @SqlFunction(
            signatures = "REXPAND(r: range, d: number | timeperiod) -> range",
            description = "The range with both ends moved outwards, or inwards if `d` is negative.",
            examples = "REXPAND(RANGE(20, 10), 5) --> [25, 5]")
    REXPAND,
    @SqlFunction(
            signatures = "RDISTANCE(a: range | T, b: range | T) -> number | timeperiod",
            description = "The gap from `a` to `b`, with its sign, or 0 if they meet: the operator `<->`.",
            examples = "RDISTANCE(RANGE(0, 10), RANGE(30, 40)) --> 20")
    RDISTANCE,
    @SqlFunction(
            signatures = "ROVERLAPS(a: range | T, b: range | T) -> bool",
            description = "Whether two ranges or single values share a value: the operator `&&`.",
            examples = "ROVERLAPS(RANGE(0, 10), RANGE(10, 20)) --> true")
    ROVERLAPS,
    @SqlFunction(
            signatures = "RWITHIN(a: range | T, b: range | T) -> bool",
            description = "Whether `a` lies within `b`: the operator `<@`.",
            examples = "RWITHIN(5, RANGE(0, 10)) --> true")
    RWITHIN,
    @SqlFunction(
            signatures = "RCONTAINS(a: range | T, b: range | T) -> bool",
            description = "Whether `b` lies within `a`: the operator `@>`.",
            examples = "RCONTAINS(RANGE(0, 10), RANGE(5, 11)) --> false")
    RCONTAINS
}
