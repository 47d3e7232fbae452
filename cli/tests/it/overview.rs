use serde_json::json;

use crate::sandbox::Sandbox;

/// A shop whose `core/money.py` everything imports, with a test, a manual and a bundled library.
fn shop() -> Sandbox {
    let sandbox = Sandbox::new();
    let body = |word: &str, lines: usize| {
        format!("{word}_total = {word}_price + {word}_count\n").repeat(lines)
    };
    sandbox.write("core/money.py", body("coin", 40));
    sandbox.write("core/unused.py", body("coin", 60));
    for number in 0..4 {
        sandbox.write(
            &format!("billing/bill{number}.py"),
            format!("import core.money\n{}", body("invoice", 20)),
        );
        sandbox.write(
            &format!("web/page{number}.py"),
            format!("import core.money\nimport billing.bill0\n{}", body("button", 10)),
        );
    }
    sandbox.write(
        "web/serve.py",
        "import web.page0\nif __name__ == '__main__':\n    button_total = 1\n",
    );
    sandbox.write("tests/test_money.py", format!("import core.money\n{}", body("coin", 500)));
    sandbox.write("README.md", "A shop for pots.");
    sandbox.write("third_party/zip/zip.c", "int deflate;");
    sandbox
}

#[test]
fn the_overview_is_about_the_source_and_says_what_it_lacks() {
    let overview = shop().json("overview --json --top 2");
    assert_eq!(
        [&overview["files"], &overview["source_files"], &overview["code_lines"]],
        [13, 11, 235]
    );
    assert_eq!(overview["roles"], json!({ "doc": 1, "source": 11, "test": 1 }));
    assert_eq!(overview["languages"], json!([{ "language": "Python", "share": 1.0 }]));
    assert_eq!(overview["entry_points"], json!(["web/serve.py"]));
    let reading = overview["reading_order"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(reading.iter().map(|file| &file["path"])),
        ["web/serve.py", "core/money.py"]
    );
    assert_eq!(reading[1]["reason"], "imported by 8 files; 40 lines");
    let files =
        overview["parts"].as_array().unwrap().iter().map(|part| part["files"].as_u64().unwrap());
    assert_eq!(files.sum::<u64>(), 11);
    assert_eq!(overview["set_aside"][0]["path"], "third_party/");
    assert!(overview["notes"].to_string().contains("no history"));
}

#[test]
fn a_tool_at_the_side_is_not_the_first_file_to_read() {
    let sandbox = shop();
    let script = "coin_table = 1\n".repeat(30) + "if __name__ == '__main__':\n    pass\n";
    sandbox.write("core/generate.py", &script);
    sandbox.write("web/benches/speed.py", format!("import web.page0\n{script}"));
    let overview = sandbox.json("overview --json");
    assert_eq!(overview["entry_points"], json!(["core/generate.py", "web/serve.py"]));
    assert_eq!(overview["reading_order"][0]["path"], "web/serve.py");
}

#[test]
fn text_markdown_and_the_summary_of_map_tell_the_same() {
    let sandbox = shop();
    let pages = ["overview", "overview --markdown", "map --no-page --no-picture"]
        .map(|line| sandbox.ok(line));
    for page in &pages {
        for expected in ["11 source files with 235 lines of code", "core/money.py", "third_party/"]
        {
            assert!(page.replace("&#95;", "_").contains(expected), "no {expected:?} in {page}");
        }
    }
    assert!(pages[1].contains("```mermaid"));
}

#[test]
fn a_repository_has_people_and_risks_and_a_filter_narrows_it() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    let overview = sandbox.json("overview --json");
    assert_eq!(overview["risks"][0]["subject"], sandbox.json("hotspots --json")[0]["path"]);
    assert!(overview["parts"].as_array().unwrap().iter().any(|part| part["people"][0].is_string()));
    assert_eq!(sandbox.json("overview --json --filter lines<0")["parts"], json!([]));
}
