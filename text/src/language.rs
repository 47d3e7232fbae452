//! Tells a file's language from its name and text, never from the disk.

use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use tokei::LanguageType as Kind;

/// One of the 300 or so languages that tokei describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language(pub(crate) Kind);

/// What a language is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Category {
    /// Logic, such as C or SQL.
    Program,
    /// Text for people alone, such as Markdown.
    Prose,
    /// Markup for any data, such as JSON or HTML.
    Data,
    /// Data of one special kind, such as translations or SVG.
    Resource,
    /// The look of a user interface, such as CSS.
    Style,
    /// Build rules, such as a Makefile.
    Build,
}

impl Language {
    /// The language of a file, if it is known.
    pub fn detect(path: &str, text: &str) -> Option<Self> {
        let name = file_name(path).to_ascii_lowercase();
        let name = name.strip_suffix(".in").unwrap_or(&name);
        let kind = by_name(name).or_else(|| by_extension(extension(name)));
        Some(Self(match kind.or_else(|| by_shebang(text))? {
            Kind::CHeader => header_language(text),
            Kind::CppHeader | Kind::CppModule => Kind::Cpp,
            Kind::TypeScript if text.starts_with("<?xml") || text.starts_with("<TS") => Kind::Xml,
            kind => kind,
        }))
    }

    /// The language that has this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Kind::from_name(name).map(Self)
    }

    /// Its usual name, such as `C++`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// What it is for.
    pub fn category(self) -> Category {
        use Kind::*;
        match self.0 {
            ReStructuredText | AsciiDoc | Org | Tex => Category::Prose,
            kind if kind.is_literate() => Category::Prose,
            Html | Ini | Json | Toml | Xml | Yaml => Category::Data,
            Po | DotNetResource | DeviceTree | Jupyter | Svg => Category::Resource,
            AvaloniaXaml | Css | Less | Sass | Stylus | Xaml => Category::Style,
            Autoconf | Automake | Bazel | CMake | Dockerfile | Makefile | Meson | MsBuild
            | VisualStudioProject | VisualStudioSolution => Category::Build,
            _ => Category::Program,
        }
    }

    /// Whether the language is written for people alone.
    pub fn is_prose(self) -> bool {
        self.category() == Category::Prose
    }

    /// Whether the language has keywords of its own, unlike prose and markup for any data.
    pub fn is_code(self) -> bool {
        !matches!(self.category(), Category::Prose | Category::Data)
    }
}

impl Serialize for Language {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.name().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Language {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let language = Self::from_name(<&str>::deserialize(deserializer)?);
        language.ok_or_else(|| de::Error::custom("unknown language"))
    }
}

/// The last part of a path with `/`.
pub fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// What follows the last dot of a path's file name, or nothing.
pub fn extension(path: &str) -> &str {
    file_name(path).rsplit_once('.').map_or("", |(_, extension)| extension)
}

fn by_name(name: &str) -> Option<Kind> {
    Some(match name {
        "cmakelists.txt" => Kind::CMake,
        "makefile" | "gnumakefile" | "kbuild" => Kind::Makefile,
        "build" | "workspace" => Kind::Bazel,
        "meson.build" | "meson_options.txt" => Kind::Meson,
        "rakefile" | "gemfile" | "podfile" | "vagrantfile" => Kind::Ruby,
        "sconstruct" | "sconscript" => Kind::Python,
        "justfile" => Kind::Just,
        "jenkinsfile" => Kind::Groovy,
        "snakefile" => Kind::Snakemake,
        "configure.ac" => Kind::Autoconf,
        "dockerfile" | "containerfile" => Kind::Dockerfile,
        "readme" | "changelog" | "changes" | "news" | "install" | "todo" => Kind::Text,
        _ => return None,
    })
}

fn by_extension(extension: &str) -> Option<Kind> {
    match extension {
        "" => None,
        "gradle" => Some(Kind::Groovy),
        "ui" | "qrc" | "xsd" | "plist" | "manifest" | "appxmanifest" | "nuspec" => Some(Kind::Xml),
        "cuh" => Some(Kind::Cuda),
        "tcc" | "txx" | "h++" => Some(Kind::Cpp),
        _ => Kind::from_file_extension(extension),
    }
}

fn by_shebang(text: &str) -> Option<Kind> {
    let line = text.strip_prefix("#!")?.lines().next()?;
    let program = line
        .split_whitespace()
        .map(file_name)
        .find(|word| *word != "env" && !word.starts_with('-'))?;
    Some(match program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.') {
        "python" | "pypy" => Kind::Python,
        "node" | "deno" | "bun" => Kind::JavaScript,
        "perl" => Kind::Perl,
        "ruby" => Kind::Ruby,
        "dash" | "ash" => Kind::Sh,
        "pwsh" => Kind::PowerShell,
        "Rscript" => Kind::R,
        "make" => Kind::Makefile,
        other => Kind::from_file_extension(other)?,
    })
}

/// C, C++ and Objective-C all end their headers in `.h`.
fn header_language(text: &str) -> Kind {
    static SIGN: LazyLock<Regex> = LazyLock::new(|| {
        let starts = r"@interface|@protocol|namespace[ {]|template ?<|class \w|using \w|public:";
        Regex::new(&format!(r"(?-u)\n[ \t]*(?:{starts}|#include <[a-z_]+>)|std::"))
            .expect("the pattern is valid")
    });
    let opens_as_cpp = ["class ", "namespace ", "template"].iter().any(|s| text.starts_with(s));
    match SIGN.find(text) {
        Some(sign) if sign.as_str().contains('@') => Kind::ObjectiveC,
        None if !opens_as_cpp => Kind::C,
        _ => Kind::Cpp,
    }
}
