//! The page gives the answers that the commands give.

use std::io::Write;

use crate::sandbox::{SYLVA, Sandbox, outcome, repository_root};

#[test]
fn the_page_answers_as_find_similar_and_experts_do() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    let script = repository_root().join("cli/tests/it/page/answers.mjs");
    if !sandbox.program("node").arg(&script).output().is_ok_and(|probe| probe.status.success()) {
        let reason = "the page's answers need Node.js, Chromium and `npm ci`";
        let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
        assert!(required.split(',').all(|need| need != "browser"), "{reason}");
        return writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
    }
    sandbox.ok("map . -o ../out --no-picture");
    let questions = [
        "find:retrying late packets",
        "find:dark/theme",
        "find:backup and restore",
        "find:resend",
        "find:socketTimeout",
        "find:net/proxy.py",
        "item:src/net/retry.py",
        "item:src/ui/menu.py",
        "folder:src/store",
        "folder:src",
    ];
    let found =
        outcome(sandbox.program("node").arg(script).args([SYLVA, "../out"]).args(questions));
    assert_eq!(found.code, Some(0), "{}{}", found.stdout, found.stderr);
}
