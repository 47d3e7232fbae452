//! Prints an SVG picture of a family tree of languages in five layouts.

use sylva_layouts::{CompactTree, Direction, Error, Force, Graph, Packing, RadialTree};

/// Each language or family, and the index of its parent.
const LANGUAGES: [(&str, Option<usize>); 16] = [
    ("Indo-European", None),
    ("Germanic", Some(0)),
    ("Romance", Some(0)),
    ("Slavic", Some(0)),
    ("Greek", Some(0)),
    ("English", Some(1)),
    ("German", Some(1)),
    ("Norse", Some(1)),
    ("Swedish", Some(7)),
    ("Icelandic", Some(7)),
    ("French", Some(2)),
    ("Spanish", Some(2)),
    ("Romanian", Some(2)),
    ("Polish", Some(3)),
    ("Czech", Some(3)),
    ("Ukrainian", Some(3)),
];

fn main() -> Result<(), Error> {
    let sizes = LANGUAGES.map(|(name, _)| [7.0 * name.len() as f64 + 10.0, 20.0]);
    let graph = Graph::from_parents(&sizes, &LANGUAGES.map(|(_, parent)| parent))?;
    let layouts = [
        CompactTree::default().with_direction(Direction::Right).layout(&graph),
        RadialTree::default().layout(&graph),
        RadialTree::reversed().layout(&graph),
        Force::default().layout(&graph)?,
        Packing::default().with_gap(4.0).layout(&graph),
    ];
    let height = layouts.iter().map(|layout| layout.bounds().height + 40.0).fold(0.0, f64::max);
    let (mut body, mut width) = (String::new(), 20.0);
    for mut layout in layouts {
        let bounds = layout.bounds();
        layout.translate([width - bounds.x, height / 2.0 - bounds.center()[1]]);
        width += bounds.width + 40.0;
        for ends in graph.edges() {
            let [[x1, y1], [x2, y2]] = ends.map(|node| layout.rects()[node].center());
            body += &format!("<path d='M{x1} {y1}L{x2} {y2}' stroke='silver'/>\n");
        }
        for (rect, (name, _)) in layout.rects().iter().zip(LANGUAGES) {
            let ([x, y], left, top, across) = (rect.center(), rect.x, rect.y, rect.width);
            body +=
                &format!("<rect x='{left}' y='{top}' width='{across}' height='20' fill='wheat'/>");
            body += &format!("<text x='{x}' y='{y}' dy='4' text-anchor='middle'>{name}</text>\n");
        }
    }
    let style = "font: 12px sans-serif; background: white";
    println!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' style='{style}'>"
    );
    println!("{body}</svg>");
    Ok(())
}
