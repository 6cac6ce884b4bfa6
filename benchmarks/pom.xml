<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.conifer</groupId>
    <artifactId>conifer-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>conifer-benchmarks</artifactId>
  <name>Conifer benchmarks</name>
  <description>The suites and rivals behind the benchmark command. Nothing here is API.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-conformance</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-ortools</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-optaplanner</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <!-- Only to measure the machine's DGEMM rate. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
    </dependency>
  </dependencies>
</project>
