<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pleat</groupId>
    <artifactId>pleat</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pleat-examples</artifactId>
  <name>Pleat examples</name>
  <description>Java programs whose kernels are generated during the build.</description>

  <properties>
    <hipparchus.version>3.0</hipparchus.version>
    <args/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pleat</groupId>
      <artifactId>pleat-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pleat</groupId>
      <artifactId>pleat-templates</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The independent implementation's values, which the paper's studies print beside their own. -->
      <resource>
        <directory>../tools/cli/src/test/resources/reference</directory>
        <targetPath>org/pleat/examples/paper/reference</targetPath>
      </resource>
    </resources>
    <plugins>
      <!-- Named first, so that "mvn spotless:apply" finds its prefix without asking for Pleat's plugin. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.pleat</groupId>
        <artifactId>pleat-maven-plugin</artifactId>
        <version>${project.version}</version>
        <configuration>
          <packageName>org.pleat.examples.kernels</packageName>
          <models>
            <model>
              <sources>../../../classical/kirchhoff.energy</sources>
              <className>KirchhoffKernels</className>
            </model>
            <model>
              <sources>miura, origami_planar, pinch.energy</sources>
              <className>MiuraPinchKernels</className>
            </model>
            <model>
              <sources>miura, origami_planar, paper/mechanism.energy</sources>
              <className>MiuraPlanarKernels</className>
            </model>
            <model>
              <sources>eggbox, origami_planar, paper/mechanism.energy</sources>
              <className>EggboxPlanarKernels</className>
            </model>
            <model>
              <sources>miura, origami, paper/mode.energy</sources>
              <className>MiuraKernels</className>
            </model>
            <model>
              <sources>eggbox, origami, paper/mode.energy</sources>
              <className>EggboxKernels</className>
            </model>
            <model>
              <sources>biharmonic</sources>
              <scheme>symmetric</scheme>
            </model>
            <model>
              <sources>miura, paper/hinges.energy, pinch.energy</sources>
              <className>MiuraPlateKernels</className>
            </model>
            <model>
              <sources>eggbox, paper/hinges.energy, pinch.energy</sources>
              <className>EggboxPlateKernels</className>
            </model>
            <model>
              <sources>cell, paper/slight-bend.energy</sources>
              <className>SkewedPlateKernels</className>
            </model>
          </models>
        </configuration>
        <executions>
          <execution>
            <!-- With the phase given, "mvn clean" need not look for a plugin that is not built yet. -->
            <phase>generate-sources</phase>
            <goals>
              <goal>generate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs a program: mvn -q compile -Dexample=MiuraPinch, with -Dargs="…" for its arguments -->
    <profile>
      <id>run-example</id>
      <activation>
        <property>
          <name>example</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.3</version>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${project.parent.basedir}</workingDirectory>
                  <commandlineArgs>--enable-native-access=ALL-UNNAMED -classpath %classpath org.pleat.examples.${example} ${args}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
