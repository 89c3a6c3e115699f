package dev.ferrobinder.conventions;

import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.plugins.JavaPluginExtension;
import org.gradle.api.publish.PublishingExtension;
import org.gradle.api.publish.maven.MavenPom;
import org.gradle.api.publish.maven.MavenPublication;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.external.javadoc.CoreJavadocOptions;
import org.jetbrains.dokka.gradle.DokkaExtension;

/** A jar for users. {@code publish} writes it to {@code target/dist/maven}, with its sources and docs. */
public final class PublishedPlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(CheckedPlugin.class);
        project.getPluginManager().apply("maven-publish");
        ApiDump.register(project);
        document(project);

        PublishingExtension publishing = project.getExtensions().getByType(PublishingExtension.class);
        publishing.getRepositories().maven(dist -> dist.setUrl(project.getRootProject().file("target/dist/maven")));
        publishing.getPublications().withType(MavenPublication.class).configureEach(publication ->
                describe(project, publication.getPom()));
        // A Gradle plugin brings its own publications.
        project.afterEvaluate(unused -> {
            if (!project.getPluginManager().hasPlugin("java-gradle-plugin")) {
                publishing.getPublications().register("jar", MavenPublication.class, publication ->
                        publication.from(project.getComponents().getByName("java")));
            }
        });
    }

    private static void document(Project project) {
        JavaPluginExtension java = project.getExtensions().getByType(JavaPluginExtension.class);
        java.withSourcesJar();
        java.withJavadocJar();
        project.getTasks().named("javadoc", Javadoc.class, javadoc -> {
            javadoc.exclude("**/internal/**");
            ((CoreJavadocOptions) javadoc.getOptions()).addBooleanOption("Xdoclint:all,-missing", true);
        });
        project.getPluginManager().withPlugin("org.jetbrains.kotlin.jvm", unused -> {
            project.getPluginManager().apply("org.jetbrains.dokka-javadoc");
            project.getExtensions().getByType(DokkaExtension.class).getDokkaPublications()
                    .configureEach(publication -> publication.getOfflineMode().set(true));
            project.getTasks().named("javadocJar", Jar.class, jar ->
                    jar.from(project.getTasks().named("dokkaGeneratePublicationJavadoc")));
        });
    }

    private static void describe(Project project, MavenPom pom) {
        pom.getName().set(project.getName());
        pom.getDescription().set(project.provider(project::getDescription));
        pom.licenses(licenses -> licenses.license(license -> {
            license.getName().set("Apache-2.0");
            license.getUrl().set("https://www.apache.org/licenses/LICENSE-2.0");
        }));
        pom.developers(developers -> developers.developer(authors -> authors.getName().set("The ferrobinder authors")));
    }
}
