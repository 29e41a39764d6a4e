package io.loxo.source.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.files.osm.features.Shapes;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class OsmTest {
    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @Test
    void tasksShareAFile() throws IOException {
        String path = write("n1 1.5,2 a=b\nn2 3,4\nw1 1,2\nr1 w1@outer,n2@ c=d");
        spark.conf().set("spark.sql.files.maxPartitionBytes", 50);
        Dataset<Row> elements =
                spark.sql("SELECT kind, id, tags::string, ST_AsText(point), nodes::string, members::string FROM osm.`"
                        + path + "`");
        assertThat(elements.rdd().getNumPartitions()).isGreaterThan(2);
        assertThat(texts(elements))
                .containsExactlyInAnyOrder(
                        "node 1 {a -> b} POINT(1.5 2) null null",
                        "node 2 {} POINT(3 4) null null",
                        "way 1 {} null [1, 2] null",
                        "relation 1 {c -> d} null null [{way, 1, outer}, {node, 2, }]");
    }

    @Test
    void badFilesAndCallsNameTheirCause() throws IOException {
        Path file = Path.of(write("n1 1,2"));
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 1));
        assertThatThrownBy(() -> spark.sql("FROM osm.`" + file + "` SELECT id").collectAsList())
                .hasStackTraceContaining("map.osm.pbf: Cut-off OSM file");
        Files.write(file, new byte[0]);
        Map.of(
                        "osm_features('" + file + "')",
                        "the file is empty",
                        "osm_roads('" + folder + "/absent.pbf')",
                        "absent.pbf",
                        "osm_roads('a.pbf', 'boat')",
                        "must be 'car', 'bike' or 'foot'",
                        "osm_roads(NULL)",
                        "must be the path of a file",
                        "osm_features('a.pbf', 'car')",
                        "too many arguments")
                .forEach((call, cause) -> assertThatThrownBy(() -> spark.sql("SELECT * FROM " + call))
                        .hasMessageContaining(cause));
        assertThatThrownBy(() ->
                        spark.range(1).write().format("osm").mode("overwrite").save(folder.toString()))
                .hasMessageContaining("does not write it");
        assertThat(file).exists();
    }

    /** The ways 1 to 6 try the cuts, and those from 10 on the restrictions. Only the last digits of the nodes' ids are shown. */
    @Test
    void roadsAreCutAndTheirTurnsAreBanned() throws IOException {
        String path = write("""
                n1 0,0
                n2 1,0
                n3 2,0
                n4 3,0 barrier=bollard
                n5 4,0
                n6 1,1
                n7 1,1
                n8 1,2
                n9 2,0
                n10 2,1
                n11 2,2
                n12 2,3
                w1 1,2,3,4,5 highway=primary maxspeed=80 name=High
                w2 2,6 highway=service oneway=-1
                w3 6,7 highway=service
                w4 7,7,8 highway=service
                w5 9,10,99,11,12,98 highway=road
                w6 3,10 highway=footway
                n20 10,0
                n21 12,0
                n22 11,1
                n23 13,0
                n24 12,-1
                n25 13,-1
                w10 20,21 highway=road
                w11 21,22,20 highway=road
                w12 23,21 highway=road oneway=yes
                w13 21,24,25,21 highway=road
                r1 w10@from,n21@via,w11@to type=restriction restriction=no_left_turn
                r2 w10@from,n21@via,w10@to type=restriction restriction=no_u_turn
                r3 w12@from,n21@via,w11@to type=restriction restriction=only_right_turn
                r4 w13@from,n21@via,w10@to type=restriction restriction=no_left_turn
                r5 w10@from,n21@via,w97@to type=restriction restriction=only_left_turn
                r6 w1@from,n2@via,w1@to type=restriction restriction=no_u_turn except=motorcar
                """);
        spark.conf().set("spark.sql.files.maxPartitionBytes", 1000);
        // A common table expression with the profile's name must not take its place.
        Dataset<Row> roads = spark.sql("WITH car AS (SELECT 1) SELECT id, ST_AsText(ST_SnapToGrid(geometry, 0.001)),"
                + " from_node % 1000000000, to_node % 1000000000, oneway, speed, no_turn_to::string, way_id, class, name"
                + " FROM osm_roads('" + path + "', profile => 'car') ORDER BY id");
        assertThat(texts(roads))
                .containsExactly(
                        "100000 LINESTRING(0 0,1 0) 1 2 false 80.0 [] 1 primary High",
                        "100001 LINESTRING(1 0,2 0,3 0) 2 200003 false 80.0 [] 1 primary High",
                        "100002 LINESTRING(3 0,4 0) 200004 5 false 80.0 [] 1 primary High",
                        "200000 LINESTRING(1 1,1 0) 6 2 true 15.0 [] 2 service null",
                        "400000 LINESTRING(1 1,1 2) 6 8 false 15.0 [] 4 service null",
                        "500000 LINESTRING(2 0,2 1) 9 10 false 30.0 [] 5 road null",
                        "500001 LINESTRING(2 2,2 3) 11 12 false 30.0 [] 5 road null",
                        "1000000 LINESTRING(10 0,11 0) 20 2000002 false 30.0 [] 10 road null",
                        "1000001 LINESTRING(11 0,12 0) 2000002 21 false 30.0 [1000001, 1100000] 10 road null",
                        "1100000 LINESTRING(12 0,11 1,10 0) 21 20 false 30.0 [] 11 road null",
                        "1200000 LINESTRING(13 0,12 0) 23 21 true 30.0 [1000001, 1300000, 1300003] 12 road null",
                        "1300000 LINESTRING(12 0,12 -1) 21 24 false 30.0 [1000001] 13 road null",
                        "1300001 LINESTRING(12 -1,13 -1) 24 25 false 30.0 [] 13 road null",
                        "1300002 LINESTRING(13 -1,12.5 -0.5) 25 2600006 false 30.0 [] 13 road null",
                        "1300003 LINESTRING(12.5 -0.5,12 0) 2600006 21 false 30.0 [1000001] 13 road null");
    }

    @Test
    void featuresKeepWhatIsThere() throws IOException, ParseException {
        String path = write("""
                n1 0,0
                n2 9,0
                n3 9,9
                n4 0,9 amenity=bench
                n5 1,1
                n6 5,1
                n7 5,5
                n8 1,5
                n9 3,2
                n10 4,2
                n11 4,3
                w1 1,2,3
                w2 1,4,3
                w3 5,6,7,5 building=yes
                w4 5,7,8,5 highway=road
                w5 9,10,11,9 landuse=grass area=no
                w6 1,2,99,3,4,1 building=yes
                w7 98,99 highway=road
                w8 5,7,6,8,5 building=yes
                r1 w3@outer,w2@,w5@inner,w4@inner,w1@outer,n4@label type=multipolygon
                r2 w1@outer,w97@outer,w3@inner type=multipolygon
                r3 w1@outer,w97@outer,w5@outer type=boundary
                r4 w2@,n4@stop,w97@ type=route
                r5 n4@,w1@,r1@ type=site
                r6 w97@outer type=multipolygon
                """);
        Map<String, String> expected =
                """
                node4 POINT(0 9)
                way3 POLYGON((1 1,5 1,5 5,1 1))
                way4 LINESTRING(1 1,5 5,1 5,1 1)
                way5 LINESTRING(3 2,4 2,4 3,3 2)
                way6 MULTILINESTRING((0 0,9 0),(9 9,0 9,0 0))
                way7 NULL
                way8 MULTIPOLYGON(((1 1,3 3,1 5,1 1)),((5 1,5 5,3 3,5 1)))
                relation1 MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0),(1 1,5 1,5 5,1 5,1 1)),((3 2,4 2,4 3,3 2)))
                relation2 MULTILINESTRING((0 0,9 0,9 9),(1 1,5 1,5 5,1 1))
                relation3 GEOMETRYCOLLECTION(MULTIPOLYGON(((3 2,4 2,4 3,3 2))),LINESTRING(0 0,9 0,9 9))
                relation4 MULTILINESTRING((0 0,0 9,9 9))
                relation5 GEOMETRYCOLLECTION(POINT(0 9),LINESTRING(0 0,9 0,9 9))
                relation6 NULL
                """.lines().map(line -> line.split(" ", 2)).collect(Collectors.toMap(line -> line[0], line -> line[1]));
        List<Row> rows = spark.sql(
                        "SELECT kind || id, geometry FROM osm_features(:path)", Map.<String, Object>of("path", path))
                .collectAsList();
        assertThat(rows.stream().map(row -> row.getString(0))).containsExactlyInAnyOrderElementsOf(expected.keySet());
        for (Row row : rows) {
            String wkt = expected.get(row.getString(0));
            assertThat(row.isNullAt(1) ? "NULL" : row.<Geometry>getAs(1).norm().toText())
                    .as(row.getString(0))
                    .isEqualTo(
                            wkt.equals("NULL")
                                    ? wkt
                                    : new WKTReader().read(wkt).norm().toText());
        }
    }

    @Test
    void aNodeThatIsThereTwiceIsRefused() {
        Shapes.Vertex first = new Shapes.Vertex(0, 1, 2);
        assertThatThrownBy(() -> Shapes.line(7, List.of(first, new Shapes.Vertex(1, 3, 4), first)))
                .hasMessageContaining("way 7 or one of its nodes is there twice");
    }

    private String write(String elements) throws IOException {
        return Files.write(
                        folder.resolve("map.osm.pbf"),
                        PbfFiles.of(PbfFiles.parse(elements), PbfFiles.Style.ZLIB_AND_DENSE, 2))
                .toString();
    }

    private static List<String> texts(Dataset<Row> rows) {
        return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
    }
}
