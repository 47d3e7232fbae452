use std::path::Path;

use sylva_analysis::{Monitor, Options, Unit, analyze, find, open};
use sylva_dataset::Dataset;

use crate::folder::*;
use crate::history::repo::{ADA, BOB, Repo, cells};

fn together(sources: &[&Path], options: Options) -> Dataset {
    analyze(sources, &options, &Monitor::default()).unwrap().dataset
}

fn shop() -> Folder {
    let folder = Folder::named("shop");
    folder.write("pay.py", format!("import till\n{}", themed_text(0, 40)));
    folder.write("till.py", themed_text(0, 41));
    folder.write("yarn.lock", "");
    folder
}

#[test]
fn several_sources_share_topics_and_keep_their_edges() {
    let (themed, shop) = (Folder::themed(), shop());
    let map = together(&[&themed.path, &shop.path], three_topics().with_metrics(true));
    assert_eq!(map.len(), 32);
    assert_eq!(cells(&map, "shop/pay.py", &["project"]), "shop");
    assert_eq!(
        cells(&map, "shop/pay.py", &["topic"]),
        cells(&map, "project/money/0.py", &["topic"])
    );
    let edges: Vec<_> =
        map.edges().iter().map(|e| (map.key(e.source), map.key(e.target))).collect();
    assert_eq!(edges, [("shop/pay.py", "shop/till.py")]);
    assert_eq!(skipped(&map), ["shop/yarn.lock: lock file"]);
}

#[test]
fn sources_of_one_name_are_told_apart() {
    let (first, second) = (shop(), shop());
    let map = together(&[&first.path, &second.path], quick());
    assert_eq!(paths(&map), ["shop/pay.py", "shop/till.py", "shop-2/pay.py", "shop-2/till.py"]);
}

#[test]
fn a_saved_map_stands_in_for_its_source() {
    let (themed, shop, saved) = (Folder::themed(), shop(), Folder::named("sylva-map"));
    themed.map(three_topics()).save(saved.path.join("map.sylva")).unwrap();
    let direct = together(&[&themed.path, &shop.path], three_topics());
    assert!(together(&[&saved.path, &shop.path], three_topics()) == direct);
}

#[test]
fn projects_can_be_the_items() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c", "b.c"]);
    repo.change(ADA, &["a.c"]);
    repo.change(BOB, &["b.c"]);
    let map = together(&[&shop().path, repo.path()], uncached().with_unit(Unit::Project));
    let columns = ["language", "files", "lines", "commits", "authors", "main_author"];
    assert_eq!(cells(&map, "shop", &columns), "Python, 2, 17, -, -, -");
    assert_eq!(cells(&map, paths(&map)[1], &columns), "C, 2, 44, 3, 2, Ada Lovelace");
}

#[test]
fn a_function_has_its_own_lines_and_words() {
    let code =
        "def pay(wallet):\n    # Settles up.\n    return wallet\n\ndef draw(brush):\n    pass\n";
    let map =
        Folder::with(&[("a.py", code), ("b.md", "Notes")]).map(quick().with_unit(Unit::Function));
    assert_eq!(paths(&map), ["a.py/pay", "a.py/draw"]);
    assert_eq!(
        cells(&map, "a.py/pay", &["file", "line", "lines", "comment_lines"]),
        "a.py, 1, 3, 1"
    );
    assert_eq!(words(&map, "a.py/draw"), "brush draw");
    assert_eq!(skipped(&map), ["b.md: no function found"]);
}

#[test]
fn a_table_of_texts_is_a_source_alone_or_beside_code() {
    let (themed, tables) = (Folder::themed(), Folder::named("tables"));
    let csv = "id,state,body\n7,open,The wallet shows a wrong balance\n9,done,\"Socket,\nport\"\n";
    let jsonl = "{\"id\": 7, \"state\": \"open\", \"body\": \"The wallet shows a wrong balance\"}\n\
                 {\"id\": 9, \"state\": \"done\", \"body\": \"Socket,\\nport\"}\n";
    for file in [tables.write("bugs.csv", csv), tables.write("bugs.jsonl", jsonl)] {
        let alone = together(&[&file], uncached());
        assert_eq!(find(&alone, "wallets", 1).unwrap()[0].path, "7");
        assert_eq!(words(&alone, "9"), "port socket");
        let map = together(&[&themed.path, &file], three_topics());
        assert_eq!(cells(&map, "bugs/7", &["state", "language"]), "open, -");
        assert_eq!(cells(&map, "bugs/9", &["topic"]), cells(&map, "project/wire/0.py", &["topic"]));
        assert_fails(run(&file, uncached().with_text_column("bodi")), "body");
    }
    assert_fails(run(&tables.write("sums.csv", "id,sum\na,1\n"), uncached()), "--text-column");
}

#[test]
fn open_takes_a_source_a_map_its_folder_or_a_data_file() {
    let (themed, saved) = (Folder::themed(), Folder::named("sylva-map"));
    let open = |path: &Path| open(path, &three_topics(), &Monitor::default()).unwrap();
    let map = open(&themed.path).dataset;
    map.save(saved.path.join("map.sylva")).unwrap();
    for path in [saved.path.join("map.sylva"), saved.path.clone()] {
        assert!(open(&path).dataset.items() == map.items());
        assert_warns(&open(&path), "as it was saved");
    }
    assert_eq!(paths(&open(&saved.write("towns.csv", "name,x,y\nUlm,1,2\n")).dataset), ["Ulm"]);
}

#[test]
fn a_map_written_into_its_source_does_not_change_the_next() {
    let folder = Folder::themed();
    let first = folder.map(three_topics());
    folder.write("sylva-map/index.html", "<p>wallet</p>");
    first.save(folder.path.join("sylva-map/map.sylva")).unwrap();
    assert!(folder.map(three_topics()) == first);
}

#[test]
fn a_table_of_texts_is_a_source_in_every_format() {
    let folder = Folder::named("bugs");
    let table = folder.write("bugs.csv", "id,title\n1,crash on saving\n2,theme too bright\n");
    let table = sylva_dataset::read(table, &Default::default()).unwrap().dataset;
    for name in ["bugs.csv.gz", "bugs.xml", "bugs.tab"] {
        sylva_dataset::Export::new(&table).save(folder.path.join(name)).unwrap();
        let map = together(&[&folder.path.join(name)], quick());
        assert_eq!(words(&map, "2"), "bright theme", "{name}");
    }
}
