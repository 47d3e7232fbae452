//! The topic model and the layout of files.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde_json::json;
use sylva_projection::{Distances, Features, Neighbors, blend, embed, mds};
use sylva_topicmodel::{Corpus, Method};

use crate::files::{Bag, Table};
use crate::timing::timed;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Fit a topic model to a bag of words
    Lda {
        /// A folder in UCI format
        bow: PathBuf,
        /// The folder to write topic_word.csv and doc_topic.csv to
        model: PathBuf,
        /// The number of topics
        #[arg(short = 'k', long, default_value_t = 50)]
        topics: usize,
        #[arg(long, default_value_t = 1)]
        seed: u64,
        /// Use non-negative matrix factorization in place of LDA
        #[arg(long)]
        nmf: bool,
    },
    /// Lay files out in 2D, each beside its neighbors by topic
    Embed {
        /// A folder with topic_word.csv and doc_topic.csv
        model: PathBuf,
        /// The file to write path,x,y to
        out: PathBuf,
        /// Choose neighbors by the words in this folder too, as a map does
        #[arg(long, value_name = "BOW")]
        words: Option<PathBuf>,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
}

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Lda { bow, model, topics, seed, nmf } => {
            run_lda(&bow, &model, if nmf { Method::Nmf } else { Method::Lda }, topics, seed)
        }
        Command::Embed { model, out, words, seed } => {
            run_embed(&model, &out, words.as_deref(), seed)
        }
    }
}

fn run_lda(bow: &Path, folder: &Path, method: Method, topics: usize, seed: u64) -> Result<()> {
    let Bag { corpus, vocabulary, paths } = Bag::read(bow)?;
    let options = sylva_topicmodel::Options::default()
        .with_method(method)
        .with_topics(topics)
        .with_seed(seed);
    let (fit, seconds) = timed(|| sylva_topicmodel::fit(&corpus, &options));
    let fit = fit?;

    std::fs::create_dir_all(folder)?;
    let names: Vec<String> = (0..fit.model.topics()).map(|topic| format!("t{topic}")).collect();
    Table { columns: vocabulary, labels: names.clone(), values: fit.model.topic_words() }
        .write(&folder.join("topic_word.csv"), "topic")?;
    Table { columns: names, labels: paths, values: fit.mixtures.into_vec() }
        .write(&folder.join("doc_topic.csv"), "path")?;
    seconds.report(json!({ "k": fit.model.topics(), "seed": seed }));
    Ok(())
}

fn run_embed(model: &Path, out: &Path, words: Option<&Path>, seed: u64) -> Result<()> {
    let topics = Table::read(&model.join("topic_word.csv"))?;
    let mixtures = Table::read(&model.join("doc_topic.csv"))?;
    let bag = words.map(Bag::read).transpose()?;
    let same_files = bag.as_ref().is_none_or(|bag| bag.paths == mixtures.labels);
    ensure!(same_files, "the words and the model are of different files");
    let (points, seconds) =
        timed(|| lay_out(&topics, &mixtures, bag.as_ref().map(|b| &b.corpus), seed));

    let files = mixtures.labels.len();
    let columns = vec!["x".into(), "y".into()];
    Table { columns, labels: mixtures.labels, values: points?.into_flattened() }
        .write(out, "path")?;
    seconds.report(json!({ "files": files, "seed": seed }));
    Ok(())
}

fn lay_out(
    topics: &Table,
    mixtures: &Table,
    words: Option<&Corpus>,
    seed: u64,
) -> Result<Vec<[f32; 2]>> {
    let options = sylva_projection::Options::default().with_seed(seed);
    let carry_on = |_| ControlFlow::Continue(());
    let anchors = mds(&Distances::jensen_shannon(&topics.values, topics.columns.len())?);
    let mut features = Features::new(&mixtures.values, mixtures.columns.len())?;
    if let Some(corpus) = words {
        features = features.with_words(corpus.documents())?;
    }
    let neighbors = Neighbors::find(&features, &options, carry_on)?;
    Ok(embed(&neighbors, &blend(&anchors, &mixtures.values)?, &options, carry_on)?)
}
