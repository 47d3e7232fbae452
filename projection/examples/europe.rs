//! Recovers a map of Europe from distances alone, and turns it so that north is up.

use sylva_projection::{Distances, Error, align, mds};

/// Each city's distance, in kilometers, to those above it.
const CITIES: [(&str, &[f32]); 6] = [
    ("Madrid", &[]),
    ("Paris", &[1050.0]),
    ("London", &[1260.0, 340.0]),
    ("Rome", &[1360.0, 1110.0, 1430.0]),
    ("Berlin", &[1870.0, 880.0, 930.0, 1180.0]),
    ("Vienna", &[1810.0, 1030.0, 1240.0, 760.0, 520.0]),
];

fn main() -> Result<(), Error> {
    let mut points = mds::<2>(&Distances::from_fn(CITIES.len(), |i, j| CITIES[i].1[j])?);

    // Distances say nothing of the compass, so three cities are pinned to rough positions.
    let (madrid, paris, rome) = ([-500.0, -920.0], [0.0, 0.0], [840.0, -720.0]);
    align(&mut points, &[Some(madrid), Some(paris), None, Some(rome), None, None])?;

    for ((name, _), [east, north]) in CITIES.iter().zip(points) {
        println!("{name:8} {east:6.0} km east {north:6.0} km north");
    }
    Ok(())
}
