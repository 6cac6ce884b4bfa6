<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.conifer</groupId>
    <artifactId>conifer-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>conifer-timefold</artifactId>
  <name>Conifer for Timefold</name>
  <description>A rounded start and a certified score bound for grouping problems.</description>

  <dependencies>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-grouping</artifactId>
    </dependency>
    <dependency>
      <groupId>ai.timefold.solver</groupId>
      <artifactId>timefold-solver-core</artifactId>
      <version>1.32.0</version>
    </dependency>
  </dependencies>
</project>
