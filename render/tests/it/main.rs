//! Integration tests of `sylva-render`.

mod backends;
mod camera;
mod drawing;
mod effects;
mod models;
mod patterns;
mod picking;
mod samples;
mod textures;

/// Says that a test cannot run here, or fails it if `SYLVA_REQUIRE` asks for what it needs.
fn skip(need: &str, reason: &str) {
    use std::io::Write;
    let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
    assert!(!required.split(',').any(|name| name.trim() == need), "{reason}");
    writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
}
