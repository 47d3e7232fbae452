use super::repo::{ADA, BOB, CYD, Repo, cells};

#[test]
fn one_person_under_three_addresses_is_one_author_without_a_mailmap() {
    let Some(mut repo) = Repo::new() else { return };
    for author in
        ["José Díaz <jose@home.example>", "jose diaz <jd@work.example>", "jd <JD@work.example>"]
    {
        repo.change(author, &["a.c"]);
    }
    let dataset = repo.map();
    assert_eq!(cells(&dataset, "a.c", &["commits", "authors"]), "3, 1");
    assert_eq!(dataset.authorship().unwrap().authors(), ["José Díaz"]);
}

#[test]
fn a_shared_address_merges_no_one() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change("Ada Lovelace <noreply@example.org>", &["a.c"]);
    repo.change("Bob Noyce <noreply@example.org>", &["a.c"]);
    assert_eq!(cells(&repo.map(), "a.c", &["authors"]), "2");
}

#[test]
fn aliases_merge_what_the_rules_cannot() {
    let Some(mut repo) = Repo::new() else { return };
    repo.write("sylva.toml", "[authors]\n\"A. Lovelace\" = [\"countess\", \"ada@example.org\"]\n");
    repo.change(ADA, &["a.c"]);
    repo.change("Countess <c@example.com>", &["a.c"]);
    assert_eq!(cells(&repo.map(), "a.c", &["authors", "main_author"]), "1, A. Lovelace");
}

#[test]
fn neither_bots_nor_committers_get_credit() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change("Lee Talbot <lee@example.org>", &["a.c"]);
    repo.change("dependabot[bot] <1+dependabot[bot]@users.noreply.github.com>", &["a.c"]);
    repo.change("github-actions <actions@github.com>", &["a.c"]);
    let dataset = repo.map();
    assert_eq!(cells(&dataset, "a.c", &["commits", "authors", "recent_commits"]), "3, 1, 1");
    assert_eq!(dataset.authorship().unwrap().authors(), ["Lee Talbot"]);
}

#[test]
fn absurd_dates_distort_nothing() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    for time in [1, 4_000_000_000] {
        repo.time = time;
        repo.change(ADA, &["a.c"]);
    }
    let columns = ["commits", "recent_commits", "first_changed", "last_changed"];
    assert_eq!(cells(&repo.map(), "a.c", &columns), "3, 3, 2020-01-01, 2020-01-01");
}

#[test]
fn sweeps_and_reformatting_count_as_commits_but_earn_no_credit() {
    let Some(mut repo) = Repo::new() else { return };
    let paths: Vec<_> = (0..12).map(|index| format!("file{index}.c")).collect();
    let paths: Vec<_> = paths.iter().map(String::as_str).collect();
    repo.change(ADA, &paths);
    (0..3).for_each(|_| repo.change(BOB, &paths));
    let text = std::fs::read_to_string(repo.path().join("file0.c")).unwrap();
    repo.write("file0.c", &text.replace("{ ", "{\n\t"));
    repo.commit(CYD);

    let dataset = repo.map();
    let columns = ["commits", "authors", "recent_commits", "main_author"];
    assert_eq!(cells(&dataset, "file0.c", &columns), "5, 3, 1, Ada Lovelace");
    assert!(cells(&dataset, "file0.c", &["main_author_share"]).parse::<f64>().unwrap() > 0.95);
    assert!(dataset.edges().iter().all(|edge| &*edge.kind != "cochange"));
}

#[test]
fn a_mailmap_may_have_any_encoding() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    let line = "Adélaïde Müller <ada@example.org>\r\n";
    let utf16 = format!("\u{feff}{line}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, Vec::from_iter(line.chars().map(|latin| latin as u8))] {
        std::fs::write(repo.path().join(".mailmap"), bytes).unwrap();
        assert_eq!(cells(&repo.map(), "a.c", &["main_author"]), "Adélaïde Müller");
    }
}

fn authors(repo: &Repo) -> Vec<String> {
    let mut names = repo.map().authorship().unwrap().authors().to_vec();
    names.sort();
    names
}

#[test]
fn a_coauthor_gets_half_the_credit_of_the_author_and_an_agent_none() {
    let Some(mut repo) = Repo::new() else { return };
    repo.grow("a.c");
    let message =
        format!("Add\n\nco-authored-by: {BOB}\nCo-Authored-By: Claude <noreply@anthropic.com>");
    repo.commit_as(ADA, &message);
    assert_eq!(cells(&repo.map(), "a.c", &["authors", "main_author_share"]), "2, 0.6667");

    repo.change("Copilot <1+Copilot@users.noreply.github.com>", &["a.c"]);
    repo.change("Claude <claude@example.org>", &["a.c"]);
    assert_eq!(authors(&repo), ["Ada Lovelace", "Bob Noyce", "Claude"]);
    assert_eq!(cells(&repo.map(), "a.c", &["recent_commits"]), "3", "an agent's change is work");
}

#[test]
fn a_given_name_joins_no_one_but_a_handle_and_a_turned_name_do() {
    let Some(mut repo) = Repo::new() else { return };
    for author in [
        "Sam Oak <oak@north.example>",
        "Sam Reed <reed@south.example>",
        "Sam <oak@north.example>",
        "Sam <reed@south.example>",
        "Alex <alex@north.example>",
        "Alex <alex@south.example>",
        "zorb9 <a@north.example>",
        "zorb9 <b@south.example>",
        "Lovelace, Ada <countess@example.com>",
        ADA,
    ] {
        repo.change(author, &["a.c"]);
    }
    assert_eq!(
        authors(&repo),
        ["Ada Lovelace", "Alex", "Alex (2)", "Sam Oak", "Sam Reed", "zorb9"]
    );
}

#[test]
fn aliases_part_two_people_of_one_name() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change("Li Wei <li@north.example>", &["a.c"]);
    repo.change("Li Wei <wei@south.example>", &["a.c"]);
    assert_eq!(authors(&repo), ["Li Wei"]);
    let settings =
        "[authors]\n'Li Wei' = ['li@north.example']\n'Li Wei (UI)' = ['wei@south.example']";
    repo.write("sylva.toml", settings);
    assert_eq!(authors(&repo), ["Li Wei", "Li Wei (UI)"]);
}

#[test]
fn a_commit_that_blame_ignores_earns_nothing() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    let text = std::fs::read_to_string(repo.path().join("a.c")).unwrap();
    repo.write("a.c", &text.replace("int a)", "int  const a)"));
    repo.commit(BOB);
    assert_eq!(cells(&repo.map(), "a.c", &["main_author"]), "Bob Noyce");

    let hash = repo.git(&["rev-parse", "HEAD"]);
    repo.write(
        ".git-blame-ignore-revs",
        &format!("# Style\r\n{} # const\r\nmain\r\n", hash.trim()),
    );
    let analysis = repo.analyze(sylva_analysis::Options::default().with_cache(false));
    assert_eq!(cells(&analysis.dataset, "a.c", &["main_author", "commits"]), "Ada Lovelace, 2");
    assert!(analysis.warnings[0].contains("line 3 of .git-blame-ignore-revs"));
}

#[test]
fn someone_who_has_left_is_marked_unless_they_still_merge() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    repo.change("Max Maintainer <max@example.org>", &["b.c"]);
    repo.time += 400 * super::repo::DAY;
    repo.git(&["checkout", "-b", "side"]);
    repo.change(BOB, &["c.c"]);
    repo.git(&["checkout", "main"]);
    repo.git(&["merge", "--no-ff", "side", "-m", "Merge"]);
    let mut dataset = repo.map();
    let columns = ["main_author_label", "active_share"];
    assert_eq!(cells(&dataset, "a.c", &columns), "Ada Lovelace (left), 0");
    assert_eq!(cells(&dataset, "b.c", &columns), "Max Maintainer, 1");
    dataset.anonymize();
    assert_eq!(
        cells(&dataset, "a.c", &["main_author", "main_author_label"]),
        "Author 1, Author 1 (left)"
    );
    assert!(
        dataset.commit_log().unwrap().people().iter().all(|one| one.name.starts_with("Author"))
    );
}
