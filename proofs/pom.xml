<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tracecert</groupId>
    <artifactId>tracecert-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tracecert-proofs</artifactId>
  <description>The Agda and Lean libraries: definitions, checkers, and the proofs that they are sound.</description>

  <build>
    <resources>
      <resource>
        <directory>.</directory>
        <targetPath>org/tracecert/proofs</targetPath>
        <includes>
          <include>**/*.agda</include>
          <include>**/*.lean</include>
        </includes>
        <excludes>
          <exclude>target/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
