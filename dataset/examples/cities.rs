//! Builds a small dataset by hand and selects a part of it.

use sylva_dataset::{Column, Dataset, Error, Table};

fn main() -> Result<(), Error> {
    let table = Table::from_columns([
        Column::from_texts("name", ["Europe/Oslo", "Europe/Rome", "Asia/Seoul"].map(Some)),
        Column::from_numbers("millions", [Some(0.7), None, Some(9.4)]),
    ])?;
    let cities = Dataset::new("Cities", table);
    let millions = cities.items().require("millions")?;
    for city in cities.select_path("Europe").iter() {
        println!("{}: {}", cities.key(city), millions.label(city).unwrap_or("unknown".into()));
    }
    Ok(())
}
