//! Finds the cuisines in a pile of recipes, and then sorts a new recipe into them.

use sylva_topicmodel::{Corpus, Error, Options, fit};

const RECIPES: [&str; 12] = [
    "flour butter sugar egg vanilla",
    "flour butter sugar cocoa egg",
    "sugar egg vanilla cream butter",
    "flour sugar cocoa cream butter",
    "tomato basil garlic pasta olive",
    "pasta garlic olive parmesan basil",
    "tomato olive basil parmesan",
    "pasta tomato parmesan garlic",
    "rice ginger soy sesame scallion",
    "noodle soy ginger scallion chili",
    "rice soy sesame chili ginger",
    "noodle sesame scallion soy",
];

fn main() -> Result<(), Error> {
    let mut vocabulary: Vec<&str> = RECIPES.iter().flat_map(|recipe| recipe.split(' ')).collect();
    vocabulary.sort_unstable();
    vocabulary.dedup();
    let counts = |recipe: &str| -> Vec<(u32, u32)> {
        let words = recipe.split(' ').filter_map(|word| vocabulary.binary_search(&word).ok());
        words.map(|word| (word as u32, 1)).collect()
    };
    let mut corpus = Corpus::new(vocabulary.len());
    for recipe in RECIPES {
        corpus.push(counts(recipe))?;
    }

    let fitted = fit(&corpus, &Options::default().with_topics(3))?;
    let labels = fitted.labels(&corpus, &vocabulary)?;
    for (label, words) in labels.iter().zip(fitted.model.relevant_words(5, 0.6)) {
        let words: Vec<&str> = words.iter().map(|&word| vocabulary[word as usize]).collect();
        println!("{label}: {}", words.join(", "));
    }

    let fusion = "pasta tomato basil soy ginger";
    println!("\n{fusion}:");
    for (label, share) in labels.iter().zip(fitted.model.infer(&counts(fusion))) {
        println!("{:4.0}% {label}", 100.0 * share);
    }
    Ok(())
}
