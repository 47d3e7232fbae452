//! Tells a file's language from its name and text, never from the disk.

use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use tokei::LanguageType as Kind;

/// One of the 300 or so languages that tokei describes, or MATLAB or V.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Language(Known);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Known {
    Listed(Kind),
    Matlab,
    V,
}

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
    pub(crate) const MATLAB: Self = Self(Known::Matlab);
    const UNLISTED: [Self; 2] = [Self::MATLAB, Self(Known::V)];

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Kind::list().iter().map(|&(kind, _)| Self::listed(kind)).chain(Self::UNLISTED)
    }

    /// The language of a file, if it is known.
    pub fn detect(path: &str, text: &str) -> Option<Self> {
        let name = file_name(path).to_ascii_lowercase();
        let name = name.strip_suffix(".in").unwrap_or(&name);
        let ending = extension(name);
        if let Some(known) = by_content(ending, text) {
            return Some(Self(known));
        }
        // A script may be called `build` or `install`.
        let script = ending.is_empty().then(|| by_shebang(text)).flatten();
        let kind = script.or_else(|| by_name(name)).or_else(|| by_extension(ending));
        Some(Self::listed(match kind.or_else(|| by_shebang(text))? {
            Kind::CHeader => header_language(text),
            // The ending also serves qmake and ProGuard.
            Kind::Prolog if ending == "pro" && !text.contains(":-") => Kind::Makefile,
            Kind::CppHeader | Kind::CppModule => Kind::Cpp,
            Kind::TypeScript if text.starts_with("<?xml") || text.starts_with("<TS") => Kind::Xml,
            kind => kind,
        }))
    }

    /// The language that has this [`name`](Self::name), in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        let own = Self::UNLISTED.into_iter().find(|one| one.name().eq_ignore_ascii_case(name));
        own.or_else(|| name.parse().ok().or_else(|| Kind::from_name(name)).map(Self::listed))
    }

    /// Its usual name, such as `C++`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Known::Listed(kind) => kind.name(),
            Known::Matlab => "MATLAB",
            Known::V => "V",
        }
    }

    pub(crate) fn listed(kind: Kind) -> Self {
        Self(Known::Listed(kind))
    }

    /// The language of tokei's table whose comments and strings are spelled as this one's.
    pub(crate) fn spelling(self) -> Kind {
        match self.0 {
            Known::Listed(Kind::Jupyter) => Kind::Python,
            Known::Listed(kind) => kind,
            Known::Matlab => Kind::Erlang,
            Known::V => Kind::Dart,
        }
    }

    /// What it is for.
    pub fn category(self) -> Category {
        use Kind::*;
        let Known::Listed(kind) = self.0 else { return Category::Program };
        match kind {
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
        // Snakemake, BitBake and SRecode claim these, but few such files are theirs.
        "rules" | "inc" | "srt" => None,
        "gradle" => Some(Kind::Groovy),
        "ui" | "qrc" | "xsd" | "plist" | "manifest" | "appxmanifest" | "nuspec" => Some(Kind::Xml),
        "gemspec" | "podspec" | "ru" => Some(Kind::Ruby),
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
        .find(|word| *word != "env" && !word.starts_with('-') && !word.contains('='))?;
    Some(match program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.') {
        "python" | "pypy" | "uv" => Kind::Python,
        "node" | "deno" | "bun" => Kind::JavaScript,
        "ts-node" | "tsx" => Kind::TypeScript,
        "luajit" => Kind::Lua,
        "elixir" => Kind::Elixir,
        "runghc" | "runhaskell" | "stack" => Kind::Haskell,
        "swipl" => Kind::Prolog,
        "perl" => Kind::Perl,
        "ruby" => Kind::Ruby,
        "dash" | "ash" => Kind::Sh,
        "pwsh" => Kind::PowerShell,
        "Rscript" => Kind::R,
        "make" => Kind::Makefile,
        other => Kind::from_file_extension(other)?,
    })
}

/// For an ending that several languages share, the one whose sign starts a line first.
fn by_content(ending: &str, text: &str) -> Option<Known> {
    use Kind::{Coq, ObjectiveC, Perl, Prolog, Verilog, Wolfram};
    use Known::{Listed, Matlab, V};
    const SIGNS: [(&str, Known, &str); 8] = [
        (
            "m",
            Listed(ObjectiveC),
            r"#\s*(?:import|include|if|define|pragma)\b|@(?:import|interface|implementation)|//|/\*",
        ),
        ("m", Listed(Wolfram), r"\(\*|BeginPackage\["),
        ("m", Matlab, r"%|function\b|classdef\b"),
        ("v", Listed(Coq), r"(?:Require|From|Theorem|Lemma|Definition|Inductive|Section) |\(\*\s"),
        ("v", Listed(Verilog), r"endmodule\b|`(?:timescale|define|include|ifn?def)\b"),
        ("v", V, r"(?:pub )?fn "),
        ("pl", Listed(Perl), r"#|use \w|my [$@%(]|sub \w|package \w"),
        ("pl", Listed(Prolog), r"%[ %]|:-|[a-z]\w*(?:\(.*\))?(?: *:-|\.\r?$)"),
    ];
    static PATTERNS: LazyLock<[Regex; 8]> = LazyLock::new(|| {
        SIGNS.map(|(.., sign)| {
            Regex::new(&format!(r"(?m)^[ \t]*(?:{sign})")).expect("the pattern is valid")
        })
    });
    let signs = SIGNS.iter().enumerate().filter(|(_, sign)| sign.0 == ending);
    let found = signs.filter_map(|(at, sign)| Some((PATTERNS[at].find(text)?.start(), sign.1)));
    // A MATLAB script needs no keyword, but Objective-C needs braces.
    let is_script = || ending == "m" && !text.contains('{');
    found.min().map(|(_, known)| known).or_else(|| is_script().then_some(Matlab))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn content_decides_between_languages_that_share_an_ending() {
        for (path, text, name) in [
            ("a.m", "function y = twice(x)\ny = 2 * x;\n", "MATLAB"),
            ("a.m", "x = 1:9;\nplot(x)\n", "MATLAB"),
            ("a.m", "#import <a.h>\nint a = b\n% 2;\n", "Objective-C"),
            ("a.m", "(* ::Package:: *)\n", "Wolfram"),
            ("a.v", "// adder\nmodule add(a);\nendmodule\n", "Verilog"),
            ("a.v", "Require Import List.\n", "Coq"),
            ("a.v", "module main\nfn main() {}\n", "V"),
            ("a.pl", "parent(a, b).\nkin(X) :- parent(X, _).\n", "Prolog"),
            ("a.pl", "use strict;\nprint 1;\n", "Perl"),
            ("build", "#!/usr/bin/env -S A=1 python3\n", "Python"),
        ] {
            let language = Language::detect(path, text).unwrap();
            assert_eq!(language.name(), name, "{text}");
            assert_eq!(Language::from_name(name), Some(language));
        }
    }
}
