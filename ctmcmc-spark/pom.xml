<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ctmcmc</groupId>
    <artifactId>ctmcmc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ctmcmc-spark</artifactId>
  <name>ctmcmc-spark</name>
  <description>Chains, folds and predictions on Spark, and a Spark ML estimator</description>

  <properties>
    <module.name>org.ctmcmc.spark</module.name>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Spark runs only on this line of Jackson, and so must a program that has both on one class path. -->
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-databind</artifactId>
        <version>2.21.2</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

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
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ctmcmc</groupId>
      <artifactId>ctmcmc-spark-home</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- These tests end before the optimising compiler would repay its time. -->
          <argLine>@${project.basedir}/home/jvm.args -XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
