<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ctmcmc</groupId>
    <artifactId>ctmcmc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ctmcmc-cli</artifactId>
  <name>ctmcmc-cli</name>
  <description>The command line</description>

  <properties>
    <module.name>org.ctmcmc.cli</module.name>
    <main.class>org.ctmcmc.cli.Main</main.class>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ctmcmc</groupId>
      <artifactId>ctmcmc-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ctmcmc</groupId>
      <artifactId>ctmcmc-moves-rotate</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ctmcmc</groupId>
      <artifactId>ctmcmc-soft</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ctmcmc</groupId>
      <artifactId>ctmcmc-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ctmcmc</groupId>
      <artifactId>ctmcmc-report</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Without the Vector API, which takes longer to compile than these short fits take to run. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- These tests end before the optimising compiler would repay its time. -->
          <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <filters combine.children="append">
            <!-- Four fifths of this jar serve its dictionary writers, filters and examples. -->
            <filter>
              <artifact>org.apache.parquet:parquet-column</artifact>
              <excludes>
                <exclude>shaded/**</exclude>
                <exclude>org/apache/parquet/example/**</exclude>
                <exclude>org/apache/parquet/filter*/**</exclude>
              </excludes>
            </filter>
          </filters>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
