//! Draws an orchard's harvest as a forest, to `harvest.png`.

use sylva_dataset::{Column, Dataset, Table};
use sylva_render::{Backend, Renderer};
use sylva_views::{Frame, Spec, View, ViewKind};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let fruits = [
        ("apple", [0.0, 0.0]),
        ("pear", [9.0, 2.0]),
        ("plum", [3.0, 8.0]),
        ("quince", [12.0, 9.0]),
    ];
    let plots = || fruits.iter().cycle().take(160);
    let mut random = fastrand::Rng::with_seed(7);
    let table = Table::from_columns([
        Column::from_texts("fruit", plots().map(|(fruit, _)| Some(fruit))),
        Column::from_numbers("x", plots().map(|(_, [x, _])| Some(x + 5.0 * random.f64()))),
        Column::from_numbers("y", plots().map(|(_, [_, y])| Some(y + 5.0 * random.f64()))),
        Column::from_numbers(
            "kilograms",
            plots().map(|_| Some((90.0 * random.f64().powi(2)).round())),
        ),
    ])?;
    let spec = Spec::new(ViewKind::Forest)
        .with_encoding("species", "fruit")
        .with_encoding("region", "fruit")
        .with_encoding("growth", "kilograms")
        .with_encoding("stump", "kilograms == 0")
        .with_option("tree_labels", "0");
    let view = View::new(Dataset::new("Orchard", table), &spec)?;
    let image = view
        .picture(&Frame::new([1280.0, 720.0]))
        .to_image(&mut Renderer::new(Backend::Auto)?, 1.0)?;
    std::fs::write("harvest.png", image.to_png()?)?;
    Ok(())
}
