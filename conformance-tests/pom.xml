<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.conifer</groupId>
    <artifactId>conifer-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>conifer-conformance</artifactId>
  <name>Conifer conformance tests</name>
  <description>One catalogue of cases and an independent judge for any conic solver.</description>

  <dependencies>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-solver</artifactId>
    </dependency>
    <!-- Without a host on the class path, its backends say that they are unavailable. -->
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-ojalgo</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-ortools</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- The judge's linear algebra, which must not be the solver's. -->
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
