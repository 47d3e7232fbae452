//! The lexer of lines, the license header and the splitting of words. The first byte picks a language.
#![no_main]

use sylva_text::{Counter, Header, Language, Lines, Spellings};

const ENDINGS: [&str; 16] = [
    "c", "cpp", "cs", "go", "hs", "html", "java", "js", "lua", "md", "php", "py", "rb", "rs", "sh", "sql",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, content @ ..] = bytes else { return };
    let text = String::from_utf8_lossy(content).replace('\r', "\r\n");
    let language = Language::detect(&format!("a.{}", ENDINGS[usize::from(*choice) % ENDINGS.len()]), &text);
    let lines = Lines::new(&text, language);
    let counts = lines.count();
    assert_eq!(counts.all as usize, text.lines().count());
    assert!(counts.code + counts.comment <= counts.all);
    Counter::new(&Spellings::default()).count_by_line(&text, Header::new(&text, &lines).ranges_without_license());
});
