package io.loxo.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.testing.Spark;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.junit.jupiter.api.Test;

/** A form that is refused today keeps its meaning in a view that release 0.2.0 stored. */
class EarlierViewsTest {
    @Test
    void aStoredViewStillOpens() throws Exception {
        SparkSession spark = Spark.session();
        String text = "SELECT ST_MakePoint(15, 45, 4326) AS g, loxo_cast(257, 'int8') AS low,"
                + " ST_GeometryType(ST_Point(1, 2)) = 'ST_Point' AS named";
        assertThatThrownBy(() -> spark.sql("CREATE VIEW earlier AS " + text)).hasMessageContaining("height");
        spark.sql("CREATE VIEW earlier AS SELECT ST_GeogPoint(0, 0) AS g, 0Y AS low, true AS named");
        try {
            SessionCatalog catalog = spark.sessionState().catalog();
            catalog.alterTable(CaseClasses.with(
                    catalog.getTableMetadata(new TableIdentifier("earlier")), "viewText", Scala.option(text)));
            assertThat(Spark.shown(spark.table("earlier"))).containsExactly("POINT(15 45) | 1 | false");
        } finally {
            spark.sql("DROP VIEW earlier");
        }
    }

    @Test
    void aViewFromBeforeTheTypeProjectedKeepsItsColumns() throws Exception {
        SparkSession spark = Spark.session();
        String text = "SELECT ST_Point(500000, 0, 32633) AS g, ST_Transform(ST_GeogPoint(15, 0), 32633) AS utm,"
                + " ST_Transform(ST_GeogPoint(1, 2), 'EPSG:4326') AS degrees";
        spark.sql("CREATE VIEW ungridded AS SELECT ST_GeogPoint(0, 0) AS g, x'00' AS utm, x'00' AS degrees");
        try {
            SessionCatalog catalog = spark.sessionState().catalog();
            catalog.alterTable(CaseClasses.with(
                    catalog.getTableMetadata(new TableIdentifier("ungridded")), "viewText", Scala.option(text)));
            assertThat(Spark.shown(spark.sql("SELECT g, typeof(utm), ST_Transform(utm), hex(degrees) FROM ungridded")))
                    .containsExactly(
                            "POINT(15 0) | binary | POINT(15 0) | 0101000020E6100000000000000000F03F0000000000000040");
        } finally {
            spark.sql("DROP VIEW ungridded");
        }
    }
}
