<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ctmcmc</groupId>
    <artifactId>ctmcmc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ctmcmc-examples</artifactId>
  <name>ctmcmc-examples</name>
  <description>The paper's study, benchmarks, and examples of extension and embedding</description>

  <properties>
    <module.name>org.ctmcmc.examples</module.name>
    <main.class>org.ctmcmc.examples.Main</main.class>
    <jmh.version>1.37</jmh.version>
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
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
