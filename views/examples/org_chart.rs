//! Prints an org chart as SVG, from a table with the columns name, manager and team.
//!
//! Name a CSV, JSON or spreadsheet file, or none for a small made-up company.

use std::collections::HashMap;

use sylva_views::sylva_dataset::{Edge, ReadOptions, read, read_from};
use sylva_views::{Frame, Spec, View, ViewKind};

const COMPANY: &str = "name,manager,team
Director,,Management
Head of engineering,Director,Engineering
Head of sales,Director,Sales
Head of finance,Director,Finance
Platform lead,Head of engineering,Engineering
Apps lead,Head of engineering,Engineering
Database engineer,Platform lead,Engineering
Network engineer,Platform lead,Engineering
Designer,Apps lead,Engineering
Sales north,Head of sales,Sales
Sales south,Head of sales,Sales
Accountant,Head of finance,Finance";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = ReadOptions::default();
    let mut people = match std::env::args_os().nth(1) {
        Some(path) => read(path, &options)?.dataset,
        None => read_from(COMPANY.as_bytes(), "Company.csv", &options)?.dataset,
    };
    let table = people.items();
    let (names, managers) = (table.require("name")?, table.require("manager")?);
    let by_name: HashMap<_, _> = table.ids().filter_map(|id| Some((names.text(id)?, id))).collect();
    let mut edges = Vec::new();
    for (person, name) in table.ids().filter_map(|id| Some((id, managers.text(id)?))) {
        let manager = by_name.get(name).ok_or(format!("the manager {name:?} has no row"))?;
        edges.push(Edge::new(*manager, person, "manages", 1.0));
    }
    people.add_edges(edges)?;
    people.set_unit("position");

    let spec = Spec::new(ViewKind::Graph)
        .with_option("layout", "tree")
        .with_option("direction", "right")
        .with_encoding("width", "none")
        .with_encoding("height", "none")
        .with_encoding("color", "team");
    let view = View::new(people, &spec)?;
    println!("{}", view.picture(&Frame::new([1100.0, 440.0])).drawing.to_svg());
    Ok(())
}
