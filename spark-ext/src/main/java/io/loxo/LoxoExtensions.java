package io.loxo;

import io.loxo.cluster.ClusterPlanning;
import io.loxo.coerce.Coercion;
import io.loxo.coerce.CoordinateChecks;
import io.loxo.coerce.FamilyCheckedParquet;
import io.loxo.coerce.InlineTables;
import io.loxo.coerce.Inserts;
import io.loxo.coerce.MergedSchemas;
import io.loxo.coerce.SparkWorkarounds;
import io.loxo.dialect.DialectParser;
import io.loxo.expression.Expansion;
import io.loxo.expression.SpatialLiteral;
import io.loxo.group.GroupedExtents;
import io.loxo.group.HashedGroups;
import io.loxo.group.PartialSpatialAggregateExec;
import io.loxo.interop.PhysicalRule;
import io.loxo.interop.PlanRule;
import io.loxo.join.plan.FailingTerms;
import io.loxo.join.plan.JoiningTerms;
import io.loxo.join.plan.NearestJoins;
import io.loxo.join.plan.SpatialJoinStrategy;
import io.loxo.register.MissingFunctions;
import io.loxo.register.Registry;
import io.loxo.settings.Choice;
import io.loxo.settings.Setting;
import io.loxo.skip.HilbertLayout;
import io.loxo.skip.Scans;
import io.loxo.skip.Skipping;
import io.loxo.source.WriteChecks;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;

/** The value for {@code spark.sql.extensions}. */
public final class LoxoExtensions implements SparkSessionExtensionsProvider {
    static final SpatialJoinStrategy JOINS = new SpatialJoinStrategy();

    private static final Set<SparkSessionExtensions> INSTALLED = Collections.newSetFromMap(new WeakHashMap<>());

    @Override
    public scala.runtime.BoxedUnit apply(SparkSessionExtensions extensions) {
        // No session exists yet, so the setting is read from the context, which Spark starts first.
        SparkConf conf =
                SparkEnv.get() == null ? new SparkConf() : SparkEnv.get().conf();
        install(extensions, Setting.PREFIX_ONLY.isOn(conf::get));
        return scala.runtime.BoxedUnit.UNIT;
    }

    static synchronized void install(SparkSessionExtensions extensions, boolean prefixOnly) {
        if (!INSTALLED.add(extensions)) {
            return;
        }
        Choice.register();
        Registry.inject(extensions, prefixOnly);
        extensions.injectParser(DialectParser::around);
        extensions.injectHintResolutionRule(session -> PlanRule.analyzer("HoldSpatialValues", InlineTables::hold));
        extensions.injectHintResolutionRule(session -> PlanRule.analyzer("ConvertSpatialWrites", Inserts::convert));
        extensions.injectHintResolutionRule(
                session -> PlanRule.analyzer("AdviseOnMissingFunctions", new MissingFunctions(session)::check).optional());
        extensions.injectHintResolutionRule(
                session -> PlanRule.analyzer("WidenMergedSchemas", node -> MergedSchemas.widen(session, node)));
        extensions.injectResolutionRule(session -> PlanRule.analyzer("ResolveSpatialTypes", Coercion::resolve));
        extensions.injectPostHocResolutionRule(session -> PlanRule.analyzer("CheckSpatialWrites", WriteChecks::check));
        extensions.injectPostHocResolutionRule(
                session -> PlanRule.analyzer("LayOutSpatialWrites", new HilbertLayout(session)::apply).optional());
        // After the layout, which needs the shapes that this turns into text for CSV.
        extensions.injectPostHocResolutionRule(
                session -> PlanRule.analyzer("MendSpatialValues", SparkWorkarounds::mend));
        extensions.injectOptimizerRule(session -> PlanRule.optimizer("JoinOnSpatialTerms", JoiningTerms::push).optional());
        extensions.injectOptimizerRule(session -> PlanRule.optimizer("DeferSpatialErrors", FailingTerms::defer).optional());
        extensions.injectOptimizerRule(session -> PlanRule.optimizer("PrepareSpatialScans", Scans::prepare));
        extensions.injectOptimizerRule(session -> PlanRule.optimizer("SkipSpatialData", new Skipping(session)::apply).optional());
        extensions.injectCheckRule(session -> PlanRule.check("CheckMergedSchemas", MergedSchemas::check));
        extensions.injectPreCBORule(session -> PlanRule.optimizer("CheckParquetFamilies", FamilyCheckedParquet::use));
        extensions.injectCheckRule(session -> PlanRule.check("CheckNearestJoins", NearestJoins::check));
        extensions.injectPlanNormalizationRule(session -> PlanRule.withSubqueries("ExpandRanges", Expansion::remove));
        extensions.injectPlanNormalizationRule(
                session -> PlanRule.onPlan("CheckCoordinates", plan -> CoordinateChecks.add(session, plan)));
        extensions.injectPlanNormalizationRule(
                session -> PlanRule.withSubqueries("FindNearestJoins", NearestJoins::convert));
        extensions.injectOptimizerRule(
                session -> PlanRule.optimizer("FilterBeforeNearestJoins", NearestJoins::pushFilter).optional());
        extensions.injectPreCBORule(session -> PlanRule.optimizer("ComputeExtentsByNumbers", GroupedExtents::rewrite).optional());
        extensions.injectCheckRule(session -> PlanRule.check("CheckClusters", ClusterPlanning::check));
        // This late, Spark has turned the outer columns of a LATERAL or correlated subquery into keys of its windows.
        extensions.injectPreCBORule(session -> PlanRule.withSubqueries("FindClusters", ClusterPlanning::convert));
        extensions.injectPlannerStrategy(session -> new ClusterPlanning());
        extensions.injectPlannerStrategy(session -> JOINS);
        extensions.injectColumnar(
                session -> new PhysicalRule("GroupWithoutSorting", PartialSpatialAggregateExec::replace));
        extensions.injectColumnar(session -> new PhysicalRule("SortGroupsByHash", HashedGroups::rewrite));
        extensions.injectPreCBORule(session -> PlanRule.optimizer("NameSpatialLiterals", SpatialLiteral::restore).optional());
    }
}
