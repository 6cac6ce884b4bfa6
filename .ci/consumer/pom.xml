<?xml version="1.0" encoding="UTF-8"?>
<!-- A user's project, outside the reactor. .ci/ship adds the complete programs of the manual. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-ojalgo</artifactId>
      <version>${conifer.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-ortools</artifactId>
      <version>${conifer.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-optaplanner</artifactId>
      <version>${conifer.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-timefold</artifactId>
      <version>${conifer.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.conifer</groupId>
      <artifactId>conifer-spark</artifactId>
      <version>${conifer.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
