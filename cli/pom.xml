<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tracecert</groupId>
    <artifactId>tracecert-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tracecert-cli</artifactId>
  <description>Commands, printing and pictures.</description>

  <dependencies>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-engines</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-smt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tracecert</groupId>
      <artifactId>tracecert-agda-export</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>org.graphper</groupId>
      <artifactId>graph-support-dot</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.tracecert.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <!-- Z3 is a native library; without this, recent JDKs print a warning. -->
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <overWriteReleases>true</overWriteReleases>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>tracecert</finalName>
  </build>
</project>
