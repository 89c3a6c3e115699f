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

  <artifactId>ferrobinder-aidl-interop</artifactId>
  <name>ferrobinder-aidl-interop</name>
  <description>Each AIDL construct and each of Android's types, between Rust and real Java.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <aidl.directory>${project.basedir}/../../rust/aidl-interop/aidl</aidl.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ferrobinder</groupId>
      <artifactId>ferrobinder-runtime</artifactId>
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
          <execution>
            <id>aidl</id>
            <configuration>
              <target>
                <delete/>
                <apply>
                  <!-- Merged into the parent's. Only Google's compiler must be told of the SDK's classes. -->
                  <arg value="--lang=java"/>
                  <arg value="-I${aidl.directory}"/>
                  <arg value="-o${aidl.output}"/>
                  <arg value="-p${project.basedir}/src/main/framework.aidl"/>
                </apply>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Google's code for a raw List or Map is unchecked. The tests keep every lint. -->
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-rawtypes,-unchecked,-cast,-deprecation,-this-escape,-static</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xcheck:jni --enable-native-access=ALL-UNNAMED "-Djava.library.path=${native.directory}"</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
