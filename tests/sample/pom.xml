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

  <artifactId>ferrobinder-demo</artifactId>
  <name>ferrobinder-demo</name>
  <description>Compiles the sample app, and runs and tests it on a desktop JVM.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <sample.directory>${project.basedir}/../../sample-app/src/main</sample.directory>
    <aidl.directory>${sample.directory}/aidl</aidl.directory>
    <resources.output>${project.build.directory}/resources</resources.output>
    <kotlin.output>${project.build.directory}/generated-sources/kotlin</kotlin.output>
    <android.resources>/usr/share/android-framework-res/framework-res.apk</android.resources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ferrobinder</groupId>
      <artifactId>ferrobinder-ktx</artifactId>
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
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <!-- What generateKotlin does in Gradle. -->
          <execution>
            <id>kotlin</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${kotlin.output}"/>
                <exec executable="${native.directory}/ferrobinder" failonerror="true">
                  <arg line="aidl --lang kotlin -o"/>
                  <arg file="${kotlin.output}"/>
                  <arg file="${aidl.directory}"/>
                </exec>
              </target>
            </configuration>
          </execution>
          <!-- What the Android Gradle Plugin does with resources: R.java, and rules for the shrinker. -->
          <execution>
            <id>resources</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${resources.output}"/>
                <copy file="${sample.directory}/AndroidManifest.xml" todir="${resources.output}"/>
                <replace file="${resources.output}/AndroidManifest.xml" token="&lt;manifest "
                         value="&lt;manifest package='dev.ferrobinder.sample' "/>
                <exec executable="aapt2" dir="${resources.output}" failonerror="true">
                  <arg line="compile -o compiled.zip --dir"/>
                  <arg file="${sample.directory}/res"/>
                </exec>
                <exec executable="aapt2" dir="${resources.output}" failonerror="true">
                  <arg line="link compiled.zip -o resources.apk --manifest AndroidManifest.xml"/>
                  <arg line="--min-sdk-version 21 --java java --proguard manifest.pro -I"/>
                  <arg file="${android.resources}"/>
                </exec>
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
            <id>sample</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${sample.directory}/kotlin</source>
                <source>${resources.output}/java</source>
                <source>${kotlin.output}</source>
                <source>src/main/kotlin</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>kotlin-tests</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/test/kotlin</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>com.github.gantsign.maven</groupId>
        <artifactId>ktlint-maven-plugin</artifactId>
        <configuration>
          <sourcesExcludes>
            <generated>**/kt/*.kt</generated>
          </sourcesExcludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Every Stub that Google's compiler makes passes itself to attachInterface. -->
            <arg>-Xlint:-this-escape</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--enable-native-access=ALL-UNNAMED "-Djava.library.path=${native.directory}"</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
