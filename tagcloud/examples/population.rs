//! Prints an SVG cloud of cities, sized and colored by their rough population in millions.

use sylva_tagcloud::{Cloud, Error, Options, Tag, font_size, min_max_weights, mix_hsb};

const CITIES: [(&str, f64); 12] = [
    ("Tokyo", 37.0),
    ("Delhi", 33.0),
    ("Shanghai", 29.0),
    ("Cairo", 22.0),
    ("Lagos", 16.0),
    ("Paris", 11.0),
    ("Lima", 11.0),
    ("Toronto", 6.0),
    ("Sydney", 5.0),
    ("Nairobi", 5.0),
    ("Rome", 4.0),
    ("Oslo", 1.0),
];

fn main() -> Result<(), Error> {
    let weights: Vec<f32> =
        min_max_weights(&CITIES.map(|city| city.1)).into_iter().flatten().collect();
    // A monospaced font needs no measuring: each letter is 0.6 of its size wide.
    let tags = CITIES.iter().zip(&weights).zip(0..).map(|((&(name, _), &weight), id)| {
        let size = font_size(weight, [14.0, 64.0]);
        Tag::new(id, name, [0.6 * size * name.len() as f32, size])
    });
    let cloud = Cloud::new(tags.collect(), [480.0, 300.0], Options::default().with_gap(4.0))?;

    println!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='480' viewBox='0 0 480 300' font-family='monospace'>"
    );
    for (tag, rect) in cloud.placed() {
        let [red, green, blue] =
            mix_hsb(weights[tag.id() as usize], [[30, 90, 180], [200, 50, 30]]);
        let (x, baseline, size) = (rect.x, rect.y + 0.8 * rect.height, rect.height);
        let style = format!("font-size='{size}' fill='rgb({red},{green},{blue})'");
        println!("<text x='{x}' y='{baseline}' {style}>{}</text>", tag.label());
    }
    println!("</svg>");
    Ok(())
}
