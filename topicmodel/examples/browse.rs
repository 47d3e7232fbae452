//! A topic browser for a folder of notes.
//!
//! `browse FOLDER` lists the topics with their notes, and saves the model as `topics.json`.
//! `browse FILE` then says which of those topics a new note is about.

use std::collections::HashMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use sylva_topicmodel::{Corpus, Method, Options, TopicModel, fit};

const SAVED: &str = "topics.json";
const ENDINGS: [&str; 4] = ["md", "org", "rst", "txt"];

fn main() -> Result<(), Box<dyn Error>> {
    let path =
        PathBuf::from(std::env::args_os().nth(1).ok_or("name a folder of notes, or a note")?);
    if path.is_dir() { browse(&path) } else { classify(&path) }
}

/// Leaving out short words is a cheap way to drop most stop words.
fn words(path: &Path) -> std::io::Result<Vec<String>> {
    let text = String::from_utf8_lossy(&fs::read(path)?).to_lowercase();
    Ok(text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| word.len() > 4)
        .map(Into::into)
        .collect())
}

fn browse(folder: &Path) -> Result<(), Box<dyn Error>> {
    let mut notes: Vec<PathBuf> =
        fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    notes.retain(|path| ENDINGS.iter().any(|ending| path.extension() == Some(ending.as_ref())));
    if notes.is_empty() {
        return Err(
            format!("no file in {} ends in {}", folder.display(), ENDINGS.join(", ")).into()
        );
    }
    notes.sort();
    let documents: Vec<_> = notes.iter().map(|path| words(path)).collect::<Result<_, _>>()?;
    let (corpus, vocabulary) = Corpus::from_words(documents);

    // NMF weighs words by TF-IDF, so the common words that are left do little harm.
    let fitted = fit(&corpus, &Options::default().with_method(Method::Nmf))?;
    let labels = fitted.labels(&corpus, &vocabulary)?;
    for (topic, label) in labels.iter().enumerate() {
        println!("{label}");
        for (note, path) in notes.iter().enumerate() {
            if fitted.mixtures.dominant(note) == Some(topic) {
                println!(
                    "  {:3.0}%  {}",
                    100.0 * fitted.mixtures.document(note)[topic],
                    path.display()
                );
            }
        }
    }
    Ok(fs::write(SAVED, serde_json::to_vec(&(fitted.model, vocabulary, labels))?)?)
}

fn classify(note: &Path) -> Result<(), Box<dyn Error>> {
    let saved =
        fs::read(SAVED).map_err(|error| format!("{SAVED}: {error}; browse a folder first"))?;
    let (model, vocabulary, labels): (TopicModel, Vec<String>, Vec<String>) =
        serde_json::from_slice(&saved)?;
    let ids: HashMap<&String, u32> = vocabulary.iter().zip(0..).collect();
    let document: Vec<_> =
        words(note)?.iter().filter_map(|word| Some((*ids.get(word)?, 1))).collect();
    for (label, share) in
        labels.iter().zip(model.infer(&document)).filter(|&(_, share)| share > 0.1)
    {
        println!("{:3.0}%  {label}", 100.0 * share);
    }
    Ok(())
}
