<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tracecert</groupId>
    <artifactId>tracecert-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tracecert-api</artifactId>
  <description>The public Java API: read, solve, check.</description>

  <dependencies>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-recorder</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-questions</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-certificates</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
