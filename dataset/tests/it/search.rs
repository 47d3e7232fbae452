use proptest::prelude::*;
use sylva_dataset::{
    Column, Commit, CommitLog, Dataset, Edit, EditTarget, Identifiers, ItemId, Passage, Passages,
    Person, Symbol, SymbolKind, Symbols, Table,
};

fn kiln() -> Vec<Symbol<'static>> {
    let mut fire = Symbol::new("fire", SymbolKind::Function, 4, 7);
    (fire.owner, fire.complexity) = (Some("Kiln"), Some(3));
    let cool = Symbol::new("cool", SymbolKind::Function, 12, 12);
    vec![Symbol::new("Kiln", SymbolKind::Type, 2, 9), fire, cool]
}

fn passages() -> Vec<Passage> {
    vec![Passage::new(2, 3, vec![1]), Passage::new(4, 7, vec![300, 0, 2, 0])]
}

/// An empty file and `kiln.py`.
fn pottery() -> Dataset {
    let paths = Column::from_texts("path", ["empty.py", "kiln.py"].map(Some));
    let mut dataset = Dataset::new("pottery", Table::from_columns([paths]).unwrap());
    dataset.set_symbols(Symbols::new([Vec::new(), kiln().into_iter().rev().collect()])).unwrap();
    dataset.set_passages(Passages::new([Vec::new(), passages()])).unwrap();
    dataset.set_identifiers(Identifiers::new([vec![], vec![0, u32::MAX]])).unwrap();
    dataset
}

#[test]
fn the_inside_of_a_file_is_saved_and_follows_its_row() {
    let folder = tempfile::tempdir().unwrap();
    pottery().save(folder.path().join(Dataset::FILE_NAME)).unwrap();
    let opened = Dataset::open(folder.path()).unwrap();
    assert_eq!(opened, pottery());

    let moved = opened.concatenate([&opened]).unwrap().gather([Some(ItemId::new(3)), None]);
    let [first, second] = [0, 1].map(ItemId::new);
    assert_eq!(moved.symbols().unwrap().of(first).collect::<Vec<_>>(), kiln());
    assert_eq!(moved.symbols().unwrap().of(second).count(), 0);
    assert_eq!(moved.passages().unwrap().of(first).collect::<Vec<_>>(), passages());
    assert_eq!(moved.identifiers().unwrap().users(u32::MAX), [first]);
}

fn commit_log() -> CommitLog {
    let mut potter = Person::new("Ada");
    (potter.first_commit, potter.last_commit) = (Some(1_000), Some(90_000));
    let commit = |(time, target): (i64, EditTarget)| {
        let (mut commit, mut edit) = (Commit::default(), Edit::new(ItemId::new(1)));
        (edit.target, edit.is_routine) = (target, time == 1_000);
        (edit.churn, edit.growth, edit.complexity) = (9, -3, 2.0);
        (commit.time, commit.authors, commit.edits) = (time, vec![0, 1], vec![edit]);
        commit
    };
    let targets = [EditTarget::Item, EditTarget::DeletedNeighbor, EditTarget::DeletedElsewhere];
    let commits = [1_000, 5_000, 90_000].into_iter().zip(targets).map(commit).collect();
    CommitLog::new(vec![potter, Person::new("Grace")], commits, true).unwrap()
}

/// Users have maps like this file, so neither it nor the samples above may change.
#[test]
fn a_stored_map_with_symbols_passages_identifiers_and_commits_still_opens() {
    let mut expected = pottery();
    expected.set_commit_log(commit_log()).unwrap();
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/version-1-searchable.sylva");
    assert_eq!(Dataset::open(stored).unwrap(), expected);
}

#[test]
fn a_line_belongs_to_its_innermost_symbol() {
    let dataset = pottery();
    let at = |line| Some(dataset.symbols()?.at(ItemId::new(1), line)?.qualified_name());
    let names = [1, 2, 7, 8, 12].map(|line| at(line).unwrap_or_default());
    assert_eq!(names, ["", "Kiln", "Kiln.fire", "Kiln", "cool"]);
}

proptest! {
    #[test]
    fn an_identifier_names_just_its_users(
        rows in prop::collection::vec(prop::collection::vec(0..40u32, 0..20), 0..30),
        spread in any::<u32>(),
    ) {
        let hash = |number: &u32| number.wrapping_mul(spread | 1);
        let identifiers =
            Identifiers::new(rows.iter().map(|row| row.iter().map(hash).collect::<Vec<_>>()));
        for number in 0..41 {
            let users = (0..rows.len()).filter(|&row| rows[row].contains(&number));
            let users: Vec<_> = users.map(ItemId::new).collect();
            prop_assert_eq!(identifiers.users(hash(&number)), users);
        }
    }
}
