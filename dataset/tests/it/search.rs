use proptest::prelude::*;
use sylva_dataset::{
    Column, Dataset, Identifiers, ItemId, Passage, Passages, Symbol, SymbolKind, Symbols, Table,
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
