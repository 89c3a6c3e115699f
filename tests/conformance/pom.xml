<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ferrobinder</groupId>
    <artifactId>ferrobinder-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ferrobinder-conformance</artifactId>
  <name>ferrobinder-conformance</name>
  <description>One suite, run over every route between Java and Rust.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <rust.directory>${project.basedir}/../../rust</rust.directory>
    <aidl.directory>${rust.directory}/conformance/aidl</aidl.directory>
    <kotlin.output>${project.build.directory}/generated-test-sources/kotlin</kotlin.output>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ferrobinder</groupId>
      <artifactId>ferrobinder-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ferrobinder</groupId>
      <artifactId>ferrobinder-ktx</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.ferrobinder</groupId>
      <artifactId>ferrobinder-testing</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <!-- Kotlin for the suite, and for the AIDL that Rust's back end is tested on. -->
          <execution>
            <id>kotlin</id>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${kotlin.output}"/>
                <macrodef name="generate">
                  <attribute name="arguments"/>
                  <sequential>
                    <exec executable="${native.directory}/ferrobinder" dir="${rust.directory}" failonerror="true">
                      <arg line="aidl --lang kotlin @{arguments} -o"/>
                      <arg file="${kotlin.output}"/>
                    </exec>
                  </sequential>
                </macrodef>
                <generate arguments="conformance/aidl aidl-interop/framework"/>
                <generate arguments="aidl-tests/aidl/calls aidl-tests/aidl/data aidl-tests/aidl/names"/>
                <generate arguments="aidl-tests/aidl/foreign/Plugin.aidl"/>
                <generate arguments="aidl-tests/versioned/old --interface-version 1 --interface-hash old"/>
                <generate arguments="aidl-tests/versioned/new --interface-version 2 --interface-hash new"/>
              </target>
            </configuration>
          </execution>
          <!-- A copy under another name loads as a second library, with statics of its own. -->
          <execution>
            <id>twin</id>
            <phase>process-test-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy file="${native.directory}/libconformance.so" tofile="${project.build.directory}/libtwin.so" overwrite="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>kotlin</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/test/kotlin</source>
                <source>${kotlin.output}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
        <executions>
          <!-- Only the tests have Kotlin. -->
          <execution>
            <id>compile</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.github.gantsign.maven</groupId>
        <artifactId>ktlint-maven-plugin</artifactId>
        <configuration>
          <testSourcesExcludes>
            <generated>**/kt/*.kt</generated>
          </testSourcesExcludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The main sources are all Google's generated code. The tests keep every lint. -->
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.self="override"/>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xcheck:jni --enable-native-access=ALL-UNNAMED "-Djava.library.path=${native.directory}:${project.build.directory}"</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
