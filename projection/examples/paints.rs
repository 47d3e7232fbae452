//! Prints an SVG map of random paints, each placed beside those with the most similar recipe.

use std::ops::ControlFlow;

use sylva_projection::{Distances, Error, Features, Neighbors, Options, blend, embed, mds, orient};

const PIGMENTS: [[f32; 3]; 6] = [
    [213.0, 62.0, 40.0],
    [240.0, 190.0, 40.0],
    [20.0, 150.0, 110.0],
    [90.0, 190.0, 235.0],
    [20.0, 70.0, 160.0],
    [200.0, 110.0, 175.0],
];

fn main() -> Result<(), Error> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut recipe = |paint: usize| {
        let mut shares = PIGMENTS.map(|_| 0.7 * random.f32().powi(6));
        shares[paint % PIGMENTS.len()] += 1.0;
        shares.map(|share| share / shares.iter().sum::<f32>())
    };
    let recipes: Vec<[f32; 6]> = (0..600).map(&mut recipe).collect();

    let pigments = mds::<2>(&Distances::jensen_shannon(PIGMENTS.as_flattened(), 3)?);
    let start = blend(&pigments, recipes.as_flattened())?;
    let (options, carry_on) = (Options::default(), |_| ControlFlow::Continue(()));
    let features = Features::new(recipes.as_flattened(), PIGMENTS.len())?;
    let neighbors = Neighbors::find(&features, &options, carry_on)?;
    let mut points = embed(&neighbors, &start, &options, carry_on)?;
    orient(&mut points)?;

    let reach = |axis: usize| points.iter().map(|point| point[axis].abs()).fold(0.0, f32::max);
    let scale = (300.0 / reach(0)).min(190.0 / reach(1));
    println!("<svg xmlns='http://www.w3.org/2000/svg' width='640' viewBox='-320 -200 640 400'>");
    for (point, recipe) in points.iter().zip(&recipes) {
        let mixed =
            |part: usize| PIGMENTS.iter().zip(recipe).map(|(rgb, share)| rgb[part] * share).sum();
        let ([x, y], [r, g, b]): (_, [f32; 3]) = (point.map(|at| at * scale), [0, 1, 2].map(mixed));
        println!("<circle cx='{x:.0}' cy='{y:.0}' r='4' fill='rgb({r:.0},{g:.0},{b:.0})'/>");
    }
    println!("</svg>");
    Ok(())
}
