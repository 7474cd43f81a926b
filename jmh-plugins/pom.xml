<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tare</groupId>
    <artifactId>tare-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tare-profilers</artifactId>
  <name>Tare profilers</name>
  <description>The timer and the profilers, for benchmarks that run under stock JMH.</description>

  <properties>
    <module.name>dev.tare.profilers</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tare</groupId>
      <artifactId>tare-reporter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The benchmarks choose the version of JMH, which must match the code that it generated for them. -->
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>${asm.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Shading replaces the jar, and must never be given its own output. -->
          <forceCreation>true</forceCreation>
        </configuration>
        <executions>
          <!-- The other modules compile against this jar, in which ASM and Jackson have their own names. -->
          <execution>
            <id>plain</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>plain</classifier>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <!-- The artifact holds the reporter, and renamed copies of the libraries that a project may be benchmarking
               in other versions. Its POM names only tare-core. -->
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <promoteTransitiveDependencies>true</promoteTransitiveDependencies>
              <artifactSet>
                <includes>
                  <include>dev.tare:tare-reporter</include>
                  <include>com.fasterxml.jackson.*:*</include>
                  <include>org.ow2.asm:*</include>
                </includes>
              </artifactSet>
              <filters combine.children="append">
                <!-- The reporter uses only the tree model, and ArchitectureTest holds it to that. The object mapper
                     would nearly double the size of this jar. -->
                <filter>
                  <artifact>com.fasterxml.jackson.core:jackson-databind</artifact>
                  <includes>
                    <include>com/fasterxml/jackson/databind/Json*</include>
                    <include>com/fasterxml/jackson/databind/DatabindException*</include>
                    <include>com/fasterxml/jackson/databind/cfg/DatatypeFeature.class</include>
                    <include>com/fasterxml/jackson/databind/cfg/JsonNodeFeature.class</include>
                    <include>com/fasterxml/jackson/databind/exc/**</include>
                    <include>com/fasterxml/jackson/databind/node/**</include>
                    <include>com/fasterxml/jackson/databind/util/ClassUtil*</include>
                    <include>com/fasterxml/jackson/databind/util/RawValue*</include>
                  </includes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>com.fasterxml.jackson</pattern>
                  <shadedPattern>dev.tare.internal.shaded.jackson</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.tare.internal.shaded.asm</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/THIRD-PARTY.md</resource>
                  <file>${project.basedir}/../THIRD-PARTY.md</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
