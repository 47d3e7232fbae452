//! A folder of one file, through the whole analysis but the topics: the C preprocessor, the search
//! for secrets, manifests and rules. The first byte picks the file's name.
#![no_main]

use std::sync::LazyLock;

use sylva_analysis::{Monitor, Options, analyze};

const NAMES: &str = "a.c a.cpp a.h a.cs a.py a.rs a.ts a.go a.java a.kt a.php a.rb a.swift a.scala \
    a.dart a.lua a.ex a.sh a.zig a.hs a.vue a.svelte a.ipynb a.yml .gitattributes .gitignore \
    go.mod package.json pnpm-workspace.yaml tsconfig.json composer.json Cargo.toml pyproject.toml \
    setup.py pom.xml build.gradle settings.gradle build.sbt a.csproj CMakeLists.txt Makefile \
    compile_commands.json Package.swift pubspec.yaml a.cabal a.gemspec mix.exs build.zig";

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "kiln").unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, content @ ..] = bytes else { return };
    let file = FOLDER.path().join(NAMES.split(' ').cycle().nth(usize::from(*choice)).unwrap());
    std::fs::write(&file, content).unwrap();
    let options = Options::default().with_cache(false).with_topic_model(false).with_threads(1);
    analyze(&[FOLDER.path()], &options, &Monitor::default()).ok();
    std::fs::remove_file(file).unwrap();
});
