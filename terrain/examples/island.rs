//! Prints the islands under two colonies of nesting birds.

use sylva_terrain::{Error, Ground, GroundOptions, Placement, spread};

fn main() -> Result<(), Error> {
    let nests = [vec![[-12.0, 0.0]; 150], vec![[12.0, 4.0]; 30]].concat();
    let placed = Placement::new(&spread(&nests, 1.0)?, 1.0)?;
    let ground = Ground::new(placed.centers(), &GroundOptions::default().with_bandwidth(1.2))?;
    for row in -7..=7 {
        let shade = |column: i32| {
            let height = ground.height_at([column as f32 * 0.7, row as f32 * 1.5]);
            [' ', '.', ':', 'o', 'O', '#'][(height * 5.9) as usize]
        };
        println!("{}", (-36..=32).map(shade).collect::<String>());
    }
    println!("{} islands", ground.contours(0.2).len());
    Ok(())
}
