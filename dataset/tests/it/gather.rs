use sylva_dataset::{
    Authorship, Column, Contribution, Dataset, Edge, ItemId, Table, Topic, Topics, Words,
};

/// Each file says its own name, was written by its namesake, and links to the next.
fn files(names: &[&str], size: Column) -> Dataset {
    let paths = Column::from_texts("path", names.iter().map(Some));
    let mut dataset = Dataset::new("demo", Table::from_columns([paths, size]).unwrap());
    let own = || names.iter().map(|name| name.to_string()).collect();
    let rows = 0..names.len() as u32;
    dataset.set_words(Words::new(own(), rows.clone().map(|row| [(row, 1)])).unwrap()).unwrap();
    let work = rows.map(|row| vec![Contribution::new(row, 1)]).collect();
    dataset.set_authorship(Authorship::new(own(), work).unwrap()).unwrap();
    let link = |row| Edge::new(ItemId::new(row - 1), ItemId::new(row), "link", 1.0);
    dataset.add_edges((1..names.len()).map(link).collect()).unwrap();
    dataset
}

fn sized(names: &[&str]) -> Dataset {
    files(names, Column::from_numbers("size", names.iter().map(|name| Some(name.len() as f64))))
}

/// Each row's path, size, word and author, and then the edges.
fn described(dataset: &Dataset) -> Vec<String> {
    let (words, people) = (dataset.words().unwrap(), dataset.authorship().unwrap());
    let row = |item| {
        let size = dataset.items().column("size").unwrap().label(item).unwrap_or_default();
        let word = words.counts(item).first().map_or("", |w| &words.vocabulary()[w.0 as usize]);
        let work = people.contributions(item).first();
        let author = work.map_or("", |work| &people.authors()[work.author as usize]);
        [dataset.key(item), &size, word, author].join(" ").trim().to_owned()
    };
    let edge = |edge: &Edge| format!("{} > {}", dataset.key(edge.source), dataset.key(edge.target));
    dataset.items().ids().map(row).chain(dataset.edges().iter().map(edge)).collect()
}

#[test]
fn gathered_items_keep_all_that_is_known_of_them() {
    let mut dataset = sized(&["oak", "pine", "alder"]);
    let topics = vec![Topic::new("a", Vec::new()), Topic::new("b", Vec::new())];
    let model = Topics::new(Vec::new(), topics, vec![1.0, 0.0, 1.0, 0.0, 0.0, 1.0]).unwrap();
    dataset.set_topics(model).unwrap();
    let gathered = dataset.gather([Some(2), None, Some(1)].map(|row| row.map(ItemId::new)));
    assert_eq!(
        described(&gathered),
        ["alder 5 alder alder", "", "pine 4 pine pine", "pine > alder"]
    );
    let dominant = gathered.items().ids().map(|item| gathered.topics().unwrap().dominant(item));
    assert_eq!(dominant.collect::<Vec<_>>(), [Some(1), None, Some(0)]);
    assert_eq!(dataset.gather(dataset.items().ids().map(Some)), dataset);
}

#[test]
fn concatenation_unites_columns_words_and_people() {
    let second = files(&["elm", "ash"], Column::from_texts("size", [Some("big"), None]));
    let both = sized(&["oak", "pine"]).concatenate([&second]).unwrap();
    let rows = ["oak 3 oak oak", "pine 4 pine pine", "elm big elm elm", "ash  ash ash"];
    assert_eq!(described(&both), [&rows[..], &["oak > pine", "elm > ash"]].concat());
    assert_eq!(both.words().unwrap().vocabulary(), ["ash", "elm", "oak", "pine"]);
}
