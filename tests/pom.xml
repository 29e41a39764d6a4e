<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.loxo</groupId>
    <artifactId>loxo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>loxo-tests</artifactId>
  <description>Tests through a real SparkSession, and the benchmark.</description>

  <dependencies>
    <dependency>
      <groupId>io.loxo</groupId>
      <artifactId>loxo-spark-ext</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.line}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.loxo</groupId>
      <artifactId>loxo-geo-udt</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <version>42.7.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- The Spark that the tests run on. The jar under test is always compiled against spark.version. -->
    <spark.line>${spark.version}</spark.line>
    <excludedGroups>postgis</excludedGroups>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xmx2g @${project.basedir}/../spark-ext/src/main/jvm.options</argLine>
          <systemPropertyVariables>
            <log4j2.configurationFile>classpath:io/loxo/shell/log4j2.properties</log4j2.configurationFile>
            <loxo.root>${project.basedir}/..</loxo.root>
            <loxo.spark>${spark.line}</loxo.spark>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the comparison with PostGIS, which needs Debian's postgresql-15-postgis-3. -->
    <profile>
      <id>postgis</id>
      <properties>
        <excludedGroups>none</excludedGroups>
      </properties>
    </profile>
  </profiles>
</project>
