plugins {
    id("com.android.application")
    id("dev.ferrobinder")
}

android {
    namespace = "dev.ferrobinder.sample"
    compileSdk = 36

    defaultConfig {
        minSdk = 21
        targetSdk = 36
        versionCode = 1
        versionName = "1.0"
    }

    buildFeatures {
        aidl = true
    }

    buildTypes {
        release {
            isMinifyEnabled = true
            proguardFiles(getDefaultProguardFile("proguard-android-optimize.txt"))
        }
    }
}

ferrobinder {
    generateKotlin = true
}

dependencies {
    implementation(project(":ferrobinder-ktx"))
    implementation(libs.coroutines.android)
}
