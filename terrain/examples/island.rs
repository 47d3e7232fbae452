//! Prints an SVG map of the islands under some colonies of nesting birds.

use sylva_terrain::{Error, Ground, GroundOptions, Placement, spread};

/// The place of each colony, and its nests.
const COLONIES: [([f32; 2], usize); 7] = [
    ([-20.0, 2.0], 170),
    ([-8.0, -6.0], 80),
    ([-7.0, 8.0], 20),
    ([18.0, 6.0], 70),
    ([26.0, 0.0], 25),
    ([12.0, -12.0], 8),
    ([31.0, -12.0], 1),
];
/// From the shoals to the hilltops.
const BANDS: [(f32, &str); 7] = [
    (0.05, "#b7dbe8"),
    (0.13, "#cfe9ee"),
    (0.22, "#efe2b8"),
    (0.36, "#c2d995"),
    (0.5, "#a3c77e"),
    (0.68, "#84b26c"),
    (0.86, "#6a9c60"),
];

fn main() -> Result<(), Error> {
    let nests: Vec<[f32; 2]> =
        COLONIES.iter().flat_map(|&(place, count)| vec![place; count]).collect();
    let placed = Placement::new(&spread(&nests, 1.0)?, 1.0)?;
    let ground = Ground::new(placed.centers(), &GroundOptions::default().with_bandwidth(0.8))?;

    println!("<svg xmlns='http://www.w3.org/2000/svg' width='640' viewBox='-38 -20 78 40'>");
    println!("<rect x='-38' y='-20' width='78' height='40' fill='#9ccbe0'/>");
    for (height, color) in BANDS {
        let outline = |line: &Vec<[f32; 2]>| {
            let points: Vec<_> = line.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
            format!("M{}Z", points.join(" "))
        };
        let path: String = ground.contours(height).iter().map(outline).collect();
        println!("<path d='{path}' fill='{color}' fill-rule='evenodd'/>");
    }
    for nest in 0..nests.len() {
        let [x, y] = placed.jittered(nest, 0.22);
        println!("<circle cx='{x:.2}' cy='{y:.2}' r='.22' fill='#35523c'/>");
    }
    println!("</svg>");
    Ok(())
}
