//! The verb `aidl`.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use ferrobinder_aidl::{Builder, Nulls};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Language {
    Rust,
    Kotlin,
    /// Plain AIDL, from the traits of a Rust crate
    Aidl,
}

#[derive(Clone, Copy, ValueEnum)]
enum NullRule {
    /// Those with @nullable
    Marked,
    /// Every object, as in Java: for AIDL that someone else wrote
    Java,
}

#[derive(Args)]
pub(crate) struct Aidl {
    /// The language to generate
    #[arg(long, value_enum, default_value = "rust")]
    lang: Language,
    /// A folder of types that the sources use, or a file such as the SDK's framework.aidl
    #[arg(short = 'I', long = "include", value_name = "DIR")]
    includes: Vec<PathBuf>,
    /// The Rust file to write, or the folder for Kotlin's or AIDL's packages
    #[arg(
        short,
        long,
        value_name = "OUT",
        required_unless_present = "check_compatible"
    )]
    output: Option<PathBuf>,
    /// Which values may be null
    #[arg(long, value_enum, value_name = "RULE", default_value = "marked")]
    nulls: NullRule,
    /// Admit null in a package, type, field, method, argument (p.IFoo.method.argument) or result
    /// (p.IFoo.method.return)
    #[arg(long, value_name = "NAME")]
    nullable: Vec<String>,
    /// Keep the strings under such a name as UTF-16, in Rust
    #[arg(long, value_name = "NAME")]
    string16: Vec<String>,
    /// From 33, stubs refuse a call with data after its arguments, as Google's do
    #[arg(long, alias = "min_sdk_version", value_name = "LEVEL")]
    min_sdk_version: Option<u32>,
    /// Fail if the sources would break a peer that was built from the file or folder OLD
    #[arg(long, value_name = "OLD")]
    check_compatible: Option<PathBuf>,
    /// Use a Rust type for a hand-written parcelable, as in com.example.Track=crate::Track
    #[arg(long = "map", value_name = "PARCELABLE=TYPE", value_parser = parse_mapping)]
    mappings: Vec<(String, String)>,
    /// What the sources' interfaces answer to getInterfaceVersion
    #[arg(long, value_name = "N")]
    interface_version: Option<i32>,
    /// What the sources' interfaces answer to getInterfaceHash
    #[arg(long, value_name = "HASH")]
    interface_hash: Option<String>,
    /// Add an async trait for each interface; needs the feature `async` of ferrobinder
    #[arg(long = "async")]
    asynchronous: bool,
    /// An .aidl file, a folder to search for them, or the lib.rs of a crate with interfaces
    #[arg(value_name = "PATH", required = true)]
    sources: Vec<PathBuf>,
}

impl Aidl {
    pub(crate) fn run(self) -> Result<ExitCode> {
        // A trait may use a mapped type.
        let reads_rust = (self.sources.iter()).any(|path| path.extension() == Some("rs".as_ref()));
        ensure!(
            self.lang == Language::Rust
                || ((self.mappings.is_empty() || reads_rust) && !self.asynchronous),
            "--map and --async are for Rust; Kotlin uses Java's classes, and always has suspend forms"
        );
        let files = match self.generate() {
            Ok(files) => files,
            Err(report) => {
                eprintln!("{report}");
                return Ok(ExitCode::FAILURE);
            }
        };
        for (path, code) in files {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            folder
                .and_then(|()| fs::write(&path, code))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(ExitCode::SUCCESS)
    }

    fn generate(&self) -> Result<Vec<(PathBuf, String)>, ferrobinder_aidl::Error> {
        let builder = self.builder();
        if let Some(old) = &self.check_compatible {
            builder.check_compatible(old)?;
        }
        let Some(output) = &self.output else {
            return Ok(Vec::new());
        };
        let files = match self.lang {
            Language::Rust => return Ok(vec![(output.clone(), builder.generate_string()?)]),
            Language::Kotlin => builder.generate_kotlin()?,
            Language::Aidl => builder.generate_aidl()?,
        };
        Ok((files
            .into_iter()
            .map(|(path, code)| (output.join(path), code)))
        .collect())
    }

    fn builder(&self) -> Builder {
        let mut builder = self.sources.iter().fold(Builder::new(), Builder::source);
        builder = self.includes.iter().fold(builder, Builder::include);
        builder = self
            .interface_version
            .into_iter()
            .fold(builder, Builder::version);
        builder = self.interface_hash.iter().fold(builder, Builder::hash);
        builder = builder.nulls(match self.nulls {
            NullRule::Marked => Nulls::Marked,
            NullRule::Java => Nulls::Java,
        });
        builder = self.nullable.iter().fold(builder, Builder::nullable);
        builder = self.string16.iter().fold(builder, Builder::string16);
        builder = (self.min_sdk_version.into_iter()).fold(builder, Builder::min_sdk_version);
        if self.asynchronous {
            builder = builder.asynchronous();
        }
        (self.mappings.iter()).fold(builder, |builder, (name, ty)| builder.map_type(name, ty))
    }
}

fn parse_mapping(text: &str) -> Result<(String, String), &'static str> {
    let (name, ty) = text.split_once('=').ok_or("it has no `=`")?;
    Ok((name.to_owned(), ty.to_owned()))
}
