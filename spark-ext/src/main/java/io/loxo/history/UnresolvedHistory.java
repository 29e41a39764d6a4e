package io.loxo.history;

import io.loxo.interop.JavaLogicalPlan;
import io.loxo.interop.Scala;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.collection.immutable.Seq;

/** A call of a table function, which waits for Spark to resolve its tables: the pings, and then any zones. */
public final class UnresolvedHistory extends JavaLogicalPlan {
    final Search search;

    public UnresolvedHistory(Search search, Seq<LogicalPlan> tables) {
        super(search, tables);
        this.search = search;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.seqOf();
    }

    @Override
    public boolean resolved() {
        return false;
    }
}
