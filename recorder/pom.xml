<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tracecert</groupId>
    <artifactId>tracecert-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tracecert-recorder</artifactId>
  <description>The Java agent that records a program's run as a log.</description>

  <dependencies>
    <!-- It is inside the jar, under another name, so users of the jar do not need it. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <finalName>tracecert-recorder</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration>
              <!-- Else a second build would shade the shaded jar. -->
              <forceCreation>true</forceCreation>
              <archive>
                <manifestEntries>
                  <Premain-Class>org.tracecert.recorder.RecorderAgent</Premain-Class>
                  <Can-Retransform-Classes>true</Can-Retransform-Classes>
                  <!-- The jar itself, by its names in a Maven repository and in the archive. -->
                  <Boot-Class-Path>tracecert-recorder-${project.version}.jar tracecert-recorder.jar</Boot-Class-Path>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>org.ow2.asm:*</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>org.ow2.asm:*</artifact>
                  <includes>
                    <include>org/**</include>
                  </includes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>org.tracecert.recorder.asm</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
